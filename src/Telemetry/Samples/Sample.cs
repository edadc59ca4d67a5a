using System.Runtime.CompilerServices;

namespace Reefer.Telemetry.Samples;

/// <summary>
/// What one container measured at one instant. A value that was not measured is absent, never zero.
/// It is a value, so that reading the sensors allocates nothing; pass it with <c>in</c>.
/// </summary>
internal struct Sample(DateTimeOffset time) : IEquatable<Sample>
{
    private Values _values;
    private ulong _present;

    /// <summary>When it was taken, in UTC. Stores and the wire keep milliseconds.</summary>
    public DateTimeOffset Time { readonly get; set => field = value.ToUniversalTime(); } = time.ToUniversalTime();

    /// <summary>The channels that have a value.</summary>
    public readonly ChannelSet Channels => new(_present);

    /// <summary>Whether it is of a multi-temperature unit.</summary>
    public readonly bool HasZones => Channels.Overlaps(ChannelSet.OfZones);

    /// <summary>Whether it is of a unit that is no container.</summary>
    public readonly bool IsOfOtherKind => HasZones || this[Channel.UnitKind] > 0;

    /// <summary>The air that the unit holds at that set point. That is the return air, but in a chilled container.</summary>
    public readonly Channel ControlledAir(double setpointC) => IsOfOtherKind ? Channel.ReturnC : Setpoint.ControlledAir(setpointC);

    /// <summary>A channel's value. Setting null, NaN or an infinity makes it absent.</summary>
    public double? this[Channel channel]
    {
        readonly get => (_present & Bit(channel)) != 0 ? _values[(int)channel] : null;
        set
        {
            var measured = value is { } number && double.IsFinite(number);
            _values[(int)channel] = measured ? value.GetValueOrDefault() : 0;
            _present = measured ? _present | Bit(channel) : _present & ~Bit(channel);
        }
    }

    public static bool operator ==(Sample left, Sample right) => left.Equals(right);

    public static bool operator !=(Sample left, Sample right) => !left.Equals(right);

    /// <summary>The sample as it reads back from a file, a store or the wire.</summary>
    public readonly Sample Rounded()
    {
        var rounded = new Sample(DateTimeOffset.FromUnixTimeMilliseconds(Time.ToUnixTimeMilliseconds()));
        foreach (var channel in Channels)
        {
            rounded[channel] = ChannelInfo.Of(channel).Round(_values[(int)channel]);
        }

        return rounded;
    }

    public readonly bool Equals(Sample other) =>
        Time == other.Time && _present == other._present && ((ReadOnlySpan<double>)_values).SequenceEqual(other._values);

    public override readonly bool Equals(object? obj) => obj is Sample other && Equals(other);

    public override readonly int GetHashCode() => HashCode.Combine(Time, _present);

    public override readonly string ToString()
    {
        var self = this;
        var values = ChannelInfo.All.Where(info => self[info.Channel] is not null)
            .Select(info => FormattableString.Invariant($"{info.Name}={self[info.Channel]}"));
        return $"{IsoTime.Format(Time)} {string.Join(' ', values)}";
    }

    private static ulong Bit(Channel channel) => 1UL << (int)channel;

    [InlineArray(ChannelInfo.Count)]
    private struct Values
    {
        private double _first;
    }
}

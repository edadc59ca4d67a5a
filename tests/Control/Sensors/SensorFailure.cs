using Reefer.Models;
using Reefer.Telemetry.Samples;

namespace Reefer.Control.Tests.Sensors;

internal enum FailureMode
{
    Silent,

    /// <summary>It reads the end of its range, as with a broken wire.</summary>
    Broken,

    /// <summary>It repeats its last reading.</summary>
    Frozen,

    /// <summary>It is off by the failure's size from one reading to the next, and stays so.</summary>
    Jump,

    /// <summary>It is off by the failure's size for ten seconds in every five minutes.</summary>
    Spikes,

    /// <summary>It moves away by the failure's size in a day.</summary>
    Drift,
}

/// <summary>A failure between one sensor and the controller. It changes the readings and leaves the plant alone.</summary>
/// <param name="size">In the channel's unit.</param>
internal sealed class SensorFailure(Channel channel, FailureMode mode, double size, DateTimeOffset from)
{
    private const double SpikeEveryS = 300, SpikeS = 10;

    private double? _last;

    /// <summary>When it is repaired.</summary>
    public DateTimeOffset Until { get; init; } = DateTimeOffset.MaxValue;

    public Sample Apply(Sample readings)
    {
        var (sinceS, value) = ((readings.Time - from).TotalSeconds, readings[channel]);
        if (sinceS < 0 || readings.Time >= Until)
        {
            _last = value;
            return readings;
        }

        readings[channel] = mode switch
        {
            FailureMode.Silent => null,
            FailureMode.Broken => channel is Channel.SuctionBar or Channel.DischargeBar ? 0 : -70,
            FailureMode.Frozen => _last ??= value,
            FailureMode.Jump => value + size,
            FailureMode.Spikes => value + (sinceS % SpikeEveryS < SpikeS ? size : 0),
            _ => value + (size * sinceS / Units.SecondsPerDay),
        };
        return readings;
    }
}

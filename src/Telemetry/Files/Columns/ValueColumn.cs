using Reefer.Telemetry.Samples;

namespace Reefer.Telemetry.Files.Columns;

/// <summary>A column of numbers whose meaning is known.</summary>
/// <param name="Name">As the file has it.</param>
/// <param name="Info">Its range. That of <see cref="AnyTemperature"/> for a temperature that is none of a reefer's.</param>
/// <param name="Unit">As it is written; null for a plain number.</param>
internal sealed record ValueColumn(int Index, string Name, ChannelInfo Info, WrittenUnit? Unit)
{
    /// <summary>From under dry ice to an oven. An open probe reads beyond either end.</summary>
    public static ChannelInfo AnyTemperature { get; } = new(Samples.Channel.Cargo1C, "temperature", 3, -120, 600);

    /// <summary>Where a sample keeps it, if anywhere.</summary>
    public Channel? Channel { get; init; } = Info == AnyTemperature ? null : Info.Channel;

    /// <summary>Whether it has the channel's own name.</summary>
    public bool IsExact { get; init; }

    public bool IsTemperature => Unit?.Quantity == Quantity.Temperature;

    /// <summary>For messages.</summary>
    public string Label => IsExact ? Info.Name : Quoted.Text(Name);
}

using System.Text.Json.Serialization;
using Reefer.Telemetry.Samples;

namespace Reefer.Telemetry.Messages;

/// <summary>What the shore asks of a unit. What it leaves out stays as it is.</summary>
/// <param name="Version">Rises with every message to the container.</param>
/// <param name="Expires">A unit that first sees the message after this refuses it.</param>
internal sealed record Desired(long Version, DateTimeOffset Expires)
{
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? SetpointC { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Forecast? Forecast { get; init; }

    /// <summary>It takes the place of the set point, and the next set point ends it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public CargoProgram? Program { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public PriceSignal? Prices { get; init; }

    /// <summary>All that are known, in place of those announced before.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<PowerCut>? PowerCuts { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public SelfTest? SelfTest { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public ControlTuning? Tuning { get; init; }

    /// <summary>Of a multi-temperature unit, which takes no plain set point and no program.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<ZoneOrder>? Zones { get; init; }

    /// <summary>Why no unit could do what it asks, or null.</summary>
    public string? Problem() => SetpointC is not null && Program is not null
        ? "setpoint_c and program take each other's place. Give one of them."
        : (SetpointC is { } celsius ? Setpoint.Problem(celsius) : null) ?? Forecast?.Problem() ?? Program?.Problem() ?? Prices?.Problem()
            ?? (PowerCuts is null ? null : PowerCut.Problem(PowerCuts)) ?? SelfTest?.Problem() ?? Tuning?.Problem()
            ?? (Zones is null ? null : ZoneOrder.Problem(Zones));
}

using Reefer.Models.Cycle;

namespace Reefer.Control.Loops;

/// <summary>What a tuning asks of the loops at the present operating point. Null leaves the built-in rule or gain.</summary>
internal readonly record struct LoopSettings(ValveSettings Valves)
{
    public static LoopSettings Usual { get; } = new(ValveSettings.Usual);

    public int? CondenserFan { get; init; }

    public double? SuperheatGainPerK { get; init; }

    public double? SuperheatIntegralS { get; init; }

    public double? AirGainWPerK { get; init; }

    public double? AirIntegralS { get; init; }
}

using Reefer.Models.Cycle;
using Reefer.Telemetry.Messages.TuningSets;

namespace Reefer.Control.Allocation;

/// <summary>The ways to meet each demand at each ambient, from which a map is drawn for any weight on the air's spread.</summary>
internal sealed record AllocationGrid(double SetpointC, double[] CoolingW, double[] AmbientC, IReadOnlyList<GridPoint> Points)
{
    /// <summary>Of watts for a kelvin less between supply and return air. At this weight, power hardly counts.</summary>
    public const double MostWeightWPerK = 100_000;

    private static readonly double[] WeightsWPerK = [0, 250, 500, 1000, 2000, 4000, MostWeightWPerK];

    public AllocationMap Map(double weightWPerK)
    {
        List<Setting> best = [.. Points.Select(point => point.Best(weightWPerK).Setting)];
        return new AllocationMap(
            SetpointC,
            CoolingW,
            AmbientC,
            [.. best.Select(setting => (double)setting.EvaporatorFan)],
            [.. best.Select(setting => (double)setting.CondenserFan)],
            [.. best.Select(setting => setting.Valves.SuperheatShiftK)],
            [.. best.Select(setting => setting.Valves.EconomizerFeed)]);
    }

    /// <summary>Power against spread, as means over the points whose demand the fixed rules meet too. Those rules come first.</summary>
    public IReadOnlyList<TradeOff> Curve()
    {
        List<GridPoint> met = [.. Points.Where(point => Math.Min(point.Rule.CoolingW, point.Best(0).CoolingW) >= point.DemandW)];
        TradeOff Mean(double? weightWPerK, Func<GridPoint, Choice> choose) => new(
            weightWPerK,
            met.Average(point => choose(point).PowerW),
            met.Average(point => choose(point).SpreadK),
            100 * met.Average(point => 1 - (choose(point).PowerW / point.Rule.PowerW)));
        return met.Count == 0 ? []
            : [Mean(null, point => point.Rule), .. WeightsWPerK.Select(weight => Mean(weight, point => point.Best(weight)))];
    }
}

/// <param name="Rule">What the fixed rules do.</param>
/// <param name="Choices">Those nearest to the rules first.</param>
internal sealed record GridPoint(double DemandW, double AmbientC, Choice Rule, IReadOnlyList<Choice> Choices)
{
    // A smaller difference is within what the steady cycle resolves, and would only make the map ragged.
    private const double ResolvedShare = 5e-4;

    public Choice Best(double weightWPerK)
    {
        double Cost(Choice choice) => choice.PowerW + (weightWPerK * choice.SpreadK);
        var least = Choices.Min(Cost);
        return Choices.First(choice => Cost(choice) - least <= ResolvedShare * choice.PowerW);
    }
}

/// <param name="EvaporatorFan">For chilled cargo, while the compressor rests.</param>
internal readonly record struct Setting(int EvaporatorFan, int CondenserFan, ValveSettings Valves);

/// <param name="RunningShare">Of the time, for the compressor.</param>
/// <param name="CoolingW">What the hold gets. It is the demand, if that can be met.</param>
/// <param name="SpreadK">By how much the air warms on its way through the hold, on average.</param>
internal sealed record Choice(
    Setting Setting, double CompressorHz, double RunningShare, double SuperheatK, double CoolingW, double PowerW, double SpreadK)
{
    /// <summary>The evaporator fans' speed while the compressor runs.</summary>
    public int RunningFan { get; init; }

    public bool IsSafe { get; init; }

    /// <summary>Whether the fixed rule would run the condenser fan fast.</summary>
    public bool WantsHighFan { get; init; }
}

/// <param name="WeightWPerK">Null for the fixed rules.</param>
/// <param name="SavedPct">Against the fixed rules.</param>
internal sealed record TradeOff(double? WeightWPerK, double PowerW, double SpreadK, double SavedPct);

using Reefer.Models.Faults;
using Reefer.Models.Profiles;
using Reefer.Models.Simulation;
using Reefer.Models.Systems;
using Reefer.Models.Weather;

namespace Reefer.Models.Linearization;

/// <summary>
/// A healthy plant in the paper's case as two functions, dx/dt = f(x, u) and y = g(x, u), with its fans held and without its switches.
/// Tallies act on nothing and the air is dry, so x leaves out the tallies and the water.
/// </summary>
internal sealed class OpenLoop
{
    public const int CompressorHz = 0, ExpansionPct = 1, EconomizerPct = 2, HeaterPct = 3, AmbientC = 4;
    public const int SupplyC = 0, ReturnC = 1, SuctionC = 2, SuctionBar = 3;

    // A vessel finds its temperature by iteration from the last one. So many rounds leave no trace of where it was before.
    private const int SettlingRounds = 3;

    private readonly int[] _kept;

    public OpenLoop(UnitProfile profile, double boxC, double ambientC, int condenserFan, int evaporatorFan)
    {
        (CondenserFan, EvaporatorFan) = (condenserFan, evaporatorFan);
        Plant = new Plant(new Scenario(default, boxC, new DailySine(ambientC, 0)) { Profile = profile }, new FaultSizes([]));
        var all = Plant.System.States;
        _kept = [.. Enumerable.Range(0, all.Count).Where(index => !all[index].IsTally && !IsWater(all[index]))];
        States = [.. _kept.Select(index => all[index])];
    }

    public static IReadOnlyList<string> InputNames { get; } =
        ["compressor_hz", "expansion_pct", "economizer_pct", "heater_pct", "ambient_c"];

    public static IReadOnlyList<string> OutputNames { get; } =
        ["supply_c", "return_c", "suction_c", "suction_bar", "discharge_bar", "power_w"];

    /// <summary>It shows the state and the inputs that were last given.</summary>
    public Plant Plant { get; }

    public int CondenserFan { get; }

    public int EvaporatorFan { get; }

    public IReadOnlyList<StateInfo> States { get; }

    public double[] Rates(ReadOnlySpan<double> state, ReadOnlySpan<double> inputs)
    {
        Set(state, inputs);
        var rates = new double[Plant.System.State.Length];
        Plant.System.Rates(Plant.System.State, rates);
        return [.. _kept.Select(index => rates[index])];
    }

    public double[] Outputs(ReadOnlySpan<double> state, ReadOnlySpan<double> inputs)
    {
        Set(state, inputs);
        return Outputs();
    }

    /// <summary>The outputs after a further time with these inputs, from wherever the plant is.</summary>
    public double[] Continue(ReadOnlySpan<double> inputs, double durationS)
    {
        Hold(inputs);
        Plant.Solver.Advance(durationS);
        return Outputs();
    }

    /// <summary>The state after a time with the inputs held.</summary>
    public double[] Advance(ReadOnlySpan<double> state, ReadOnlySpan<double> inputs, double durationS)
    {
        Set(state, inputs);
        Plant.Solver.Advance(durationS);
        return [.. _kept.Select(index => Plant.System.State[index])];
    }

    private static bool IsWater(StateInfo state) => state is { Unit: "kg", IsRefrigerant: false };

    private double[] Outputs()
    {
        Plant.Refresh();
        return
        [
            Plant.SupplyC, Plant.AirC, Plant.SuctionC, Plant.SuctionPa / Units.PascalsPerBar, Plant.DischargePa / Units.PascalsPerBar,
            Plant.PowerW,
        ];
    }

    private void Hold(ReadOnlySpan<double> inputs) => Plant.Hold(
        new Commands(inputs[CompressorHz], inputs[ExpansionPct], inputs[EconomizerPct], CondenserFan, EvaporatorFan, inputs[HeaterPct]),
        new Surroundings(inputs[AmbientC]));

    private void Set(ReadOnlySpan<double> state, ReadOnlySpan<double> inputs)
    {
        Hold(inputs);
        for (var index = 0; index < _kept.Length; index++)
        {
            Plant.System.State[_kept[index]] = state[index];
        }

        for (var round = 0; round < SettlingRounds; round++)
        {
            Plant.System.Publish(Plant.System.State);
        }
    }
}

using Reefer.Models.Cycle;
using Reefer.Models.Profiles;
using Reefer.Numerics.Dynamics;
using Reefer.Telemetry;
using Reefer.Telemetry.Samples;

namespace Reefer.Models.Linearization;

/// <summary>
/// Finds the equilibrium at which a running compressor holds the return air at a set point. The steady cycle gives the first inputs,
/// a short run gives the first state, and Newton's method then moves both until every rate is zero.
/// </summary>
/// <param name="evaporatorFan">Null for the usual speed at this set point.</param>
internal sealed class Trim(UnitProfile profile, double setpointC, double ambientC, int? evaporatorFan = null)
{
    private const int Off = 0, Low = 1, High = 2;
    private const string TooSlow = "it would need more than full speed";
    private const double RunInS = 3600, RunInStepS = 5;

    // Of the valve's opening, for each kelvin of superheat too much and each step of the run.
    private const double ValveGain = 0.002;

    private readonly SteadyCycle _cycle = new(profile);
    private readonly int _evaporatorFan = evaporatorFan ?? (Setpoint.IsChilled(setpointC) ? High : Low);

    /// <summary>Null if the unit has no such equilibrium with its condenser fan running.</summary>
    public Equilibrium? TryFind() => ((int[])[Low, High]).Select(Solve).FirstOrDefault(found => Shortfall(found) is null);

    /// <exception cref="BadInputException">The unit has no such equilibrium.</exception>
    public Equilibrium Find()
    {
        // The condenser fan runs low unless the heat needs it high, or the cold leaves the valves without pressure.
        var problems = new List<string>();
        foreach (var condenserFan in (int[])[Low, High, Off])
        {
            var found = Solve(condenserFan);
            if (Shortfall(found) is not { } problem)
            {
                return found!;
            }

            problems.Add(problem);
        }

        var advice = ambientC < setpointC + 10 ? "a warmer ambient or a colder set point" : "a cooler ambient or a warmer set point";
        throw new BadInputException(FormattableString.Invariant(
            $"A running compressor cannot hold {setpointC} °C steadily at {ambientC} °C outside: {problems[0]}. Try {advice}."));
    }

    private string? Shortfall(Equilibrium? found) => found?.Inputs switch
    {
        null when Guess(High).Point.NetCoolingW < LoadW => TooSlow,
        null => "the circuit does not settle with the evaporator fed and its gas superheated",
        var inputs when inputs[OpenLoop.CompressorHz] > profile.Compressor.MaximumHz => TooSlow,
        var inputs when inputs[OpenLoop.HeaterPct] > 100 => "the heater cannot make up for what the lowest speed cools",
        var inputs when inputs[OpenLoop.ExpansionPct] is <= 0 or > 100 => "the expansion valve cannot feed the evaporator",
        _ => null,
    };

    private Equilibrium? Solve(int condenserFan)
    {
        var (hz, point) = Guess(condenserFan);
        var loop = new OpenLoop(profile, setpointC, ambientC, condenserFan, _evaporatorFan);
        var superheatK = _cycle.SuperheatK(point.Flows.CoolingW, _evaporatorFan, setpointC);
        var (states, slowestHz) = (loop.States, profile.Compressor.MinimumHz);
        var chargeKg = states.Where(info => info.IsRefrigerant).Sum(info => info.Initial);
        var spareBalance = states.Index().First(entry => entry.Item.IsRefrigerant).Index;

        // One unknown serves for both: above the lowest speed it is the speed, and each hertz below it is a percent of heating.
        double[] Inputs(double demand, double expansionPct) =>
            [Math.Max(demand, slowestHz), expansionPct, 100 * point.Flows.EconomizerOpening, Math.Max(slowestHz - demand, 0), ambientC];

        double ExcessSuperheatK() => loop.Plant.SuctionC - _cycle.Refrigerant.SaturationC(loop.Plant.SuctionPa) - superheatK;

        // The balances of refrigerant add up to zero, so one of them gives way to the size of the charge.
        double[] Residuals(double[] unknowns)
        {
            var rates = loop.Rates(unknowns.AsSpan(..^2), Inputs(unknowns[^2], unknowns[^1]));
            rates[spareBalance] = states.Select((info, index) => info.IsRefrigerant ? unknowns[index] : 0).Sum() - chargeKg;
            return [.. rates, loop.Plant.AirC - setpointC, ExcessSuperheatK()];
        }

        var demand = hz - (100 * Math.Max(point.NetCoolingW - LoadW, 0) / profile.HeaterW);
        var expansionPct = 100 * point.Flows.ExpansionOpening;
        double[] state = [.. states.Select(info => info.Initial)];
        for (var elapsedS = 0.0; elapsedS < RunInS; elapsedS += RunInStepS)
        {
            state = loop.Advance(state, Inputs(demand, expansionPct), RunInStepS);
            expansionPct = Math.Min(expansionPct * Math.Exp(ValveGain * Math.Clamp(ExcessSuperheatK(), -5, 5)), 100);
        }

        return Newton.Root(Residuals, [.. state, demand, expansionPct], [.. states.Select(info => info.Scale), 1, 0.1]) is { } root
            ? new Equilibrium(loop, root[..^2], Inputs(root[^2], root[^1]))
            : null;
    }

    private double LoadW => profile.Box.WallWPerK * (ambientC - setpointC);

    // The lowest whole speed at which the steady cycle meets the load, or else full speed.
    private (double Hz, OperatingPoint Point) Guess(int condenserFan)
    {
        for (var hz = profile.Compressor.MinimumHz; ; hz++)
        {
            var point = _cycle.Settle(hz, condenserFan, _evaporatorFan, setpointC, ambientC);
            if (point.NetCoolingW >= LoadW || hz >= profile.Compressor.MaximumHz)
            {
                return (hz, point);
            }
        }
    }
}

using Reefer.Control.Loops;
using Reefer.Models.Cycle;
using Reefer.Models.Profiles;
using Reefer.Models.Refrigerants;
using Reefer.Telemetry.Messages;
using static System.FormattableString;

namespace Reefer.Cloud.Core.Tuning.Simulation;

/// <summary>Derives a tuning on a twin's model, and checks it against the one in force on plants that differ from that model.</summary>
internal sealed class Tuner(UnitProfile profile, CancellationToken cancellation)
{
    private const int Plants = 6, MostChecked = 4;

    // Less is not worth a probation.
    private static readonly double LeastGain = Math.Log(0.95);

    // A parameter moves by at most a factor of two in one rollout. The model is not trusted further from what has been seen to work.
    private static readonly double[] Factors = [1, 0.5, 2];

    private readonly Refrigerant _refrigerant = new SteadyCycle(profile).Refrigerant;
    private readonly Dictionary<(TestPlant, ControlTuning), Performance?> _runs = [];

    /// <summary>The best on the model that also passes the check.</summary>
    public Simulated Derive(FittedUnit unit, ControlTuning inForce)
    {
        var model = TestPlant.Model(profile, unit).ToList();
        List<ControlTuning> Ranked(IEnumerable<ControlTuning> tunings) =>
        [
            .. tunings.Distinct().Where(tuning => tuning.Problem() is null)
                .Select(tuning => (tuning, Result: Compare(model, inForce, tuning)))
                .Where(one => one.Result.Harm is null).OrderBy(one => one.Result.Cost).Select(one => one.tuning),
        ];

        // The valve's loop is minutes faster than the air's, so each is chosen alone. Under the planner, PI gains could never be proven.
        var valves = Ranked(Factors.Select(factor => WithValve(inForce, factor)));
        var loops = unit.IsPlanned
            ? [inForce] : Ranked(Factors.SelectMany(_ => Factors, (gain, time) => WithLoop(inForce, unit, gain, time)));
        var valve = valves.FirstOrDefault(inForce).SuperheatGainPerK;

        // If the best fail, the valve's change alone, or the loop's, may still pass.
        var candidates = loops.Take(2).Append(inForce).Select(loop => loop with { SuperheatGainPerK = valve }).Concat(loops.Take(1));
        var plants = TestPlant.Unlike(profile, unit, Plants).ToList();
        Simulated? best = null;
        foreach (var tuning in candidates.Distinct().Where(tuning => tuning != inForce).Take(MostChecked))
        {
            var result = Compare(plants, inForce, tuning);
            var objection = result.Harm ?? (result.Cost > LeastGain ? "It lowers the cost by less than 5 %." : null);
            var simulated = new Simulated(unit, inForce, tuning, objection, result.ChangesPct);
            if (objection is null)
            {
                return simulated;
            }

            best ??= simulated;
        }

        return best ?? new Simulated(unit, inForce, inForce, "No neighbour of the tuning in force does better on the twin's model.", []);
    }

    /// <summary>An operator's tuning need gain nothing. It must do no harm in either range, since it outlasts the cargo.</summary>
    public Simulated Check(FittedUnit unit, ControlTuning inForce, ControlTuning tuning)
    {
        FittedUnit[] uses = [unit, unit with { IsPlanned = false }, unit with { IsPlanned = false, IsChilled = !unit.IsChilled }];
        var results = uses.Distinct().Select(use => Compare([.. TestPlant.Unlike(profile, use, Plants)], inForce, tuning)).ToList();
        var harm = results.Select(result => result.Harm).FirstOrDefault(found => found is not null);
        return new Simulated(unit, inForce, tuning, harm, results[0].ChangesPct);
    }

    // A built-in value is left out, so that one tuning has one form.
    private static double? Scaled(double? value, double builtIn, double factor) =>
        factor == 1 ? value : (value ?? builtIn) * factor is var scaled && scaled != builtIn ? scaled : null;

    private static ControlTuning WithValve(ControlTuning tuning, double factor) =>
        tuning with { SuperheatGainPerK = Scaled(tuning.SuperheatGainPerK, SuperheatLoop.GainPerK, factor) };

    private static ControlTuning WithLoop(ControlTuning tuning, FittedUnit unit, double gain, double time) => unit.IsChilled
        ? tuning with
        {
            ChilledGainWPerK = Scaled(tuning.ChilledGainWPerK, TemperatureLoop.Chilled.GainWPerK, gain),
            ChilledIntegralS = Scaled(tuning.ChilledIntegralS, TemperatureLoop.Chilled.IntegralS, time),
        }
        : tuning with
        {
            FrozenGainWPerK = Scaled(tuning.FrozenGainWPerK, TemperatureLoop.Frozen.GainWPerK, gain),
            FrozenIntegralS = Scaled(tuning.FrozenIntegralS, TemperatureLoop.Frozen.IntegralS, time),
        };

    // One plant that suffers is harm. Only power goes by the mean: where in a pulse a run ends moves it by as much as its margin.
    private (double Cost, string? Harm, Dictionary<string, double> ChangesPct) Compare(
        List<TestPlant> plants, ControlTuning inForce, ControlTuning tuning)
    {
        var pairs = plants.Select(plant => (Before: Run(plant, inForce), After: Run(plant, tuning)))
            .Where(pair => pair.Before is not null).ToList();
        if (pairs.Count == 0 || pairs.Exists(pair => pair.After is null))
        {
            return (0, "The simulated units were disturbed too often to be judged.", []);
        }

        var changes = Figure.All.ToDictionary(
            figure => figure,
            figure => pairs.Select(pair => figure.Change(pair.Before!, pair.After!)).OfType<double>().DefaultIfEmpty().ToList());
        double Worst(Figure figure) => figure == Figure.Power ? changes[figure].Average() : changes[figure].Max();
        var harmed = Figure.All.Where(figure => Worst(figure) > figure.Most).MaxBy(Worst);
        return (
            changes[Figure.Cost].Average(),
            harmed is null ? null : Invariant($"It raises {harmed.Name} by {Figure.Percent(Worst(harmed))} % in simulation."),
            changes.ToDictionary(one => one.Key.Name, one => Figure.Percent(one.Value.Average())));
    }

    private Performance? Run(TestPlant plant, ControlTuning tuning)
    {
        cancellation.ThrowIfCancellationRequested();
        return _runs.TryGetValue((plant, tuning), out var known) ? known : _runs[(plant, tuning)] = plant.Run(tuning, _refrigerant);
    }
}

/// <summary>What simulation says of a tuning for one kind of unit.</summary>
/// <param name="Objection">Why it is not to be sent; null if it passed.</param>
/// <param name="ChangesPct">Of each figure, as the mean over the plants.</param>
internal sealed record Simulated(
    FittedUnit Unit, ControlTuning InForce, ControlTuning Tuning, string? Objection, Dictionary<string, double> ChangesPct);

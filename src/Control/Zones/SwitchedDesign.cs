using Reefer.Numerics.Dynamics;
using Reefer.Telemetry.Messages.TuningSets;

namespace Reefer.Control.Zones;

/// <summary>
/// The baseline: for each configuration a model of only its zones, with that model's own LQ regulator as terminal cost and controller.
/// Weights, horizons and estimator are those of <see cref="MasterDesign"/>. A design is made when its configuration first comes up.
/// </summary>
internal sealed class SwitchedDesign(ZonesModel model, ZonesTuning? tuning) : IZonesDesign
{
    private readonly Dictionary<string, Subsystem> _designs = [];

    /// <summary>Once every configuration with a zone on has come up.</summary>
    public double Numbers => Enumerable.Range(1, model.Zones.Count)
        .Sum(on => MathNet.Numerics.Combinatorics.Combinations(model.Zones.Count, on) * NumbersOfOne(on));

    public (IReadOnlyList<Subsystem> Parts, IReadOnlyList<int> Zones) For(IReadOnlyList<bool> on)
    {
        int[] zones = [.. Enumerable.Range(0, on.Count).Where(index => on[index])];
        var key = string.Join(' ', zones);
        if (!_designs.TryGetValue(key, out var design))
        {
            var whole = Subsystem.Joined(
                Subsystems.Centre(model, tuning), [.. zones.Select(index => Subsystems.Zone(model, index, tuning))]);
            var terminal = Riccati.Solve(whole.Dynamics, whole.Q.DiagonalStack(whole.R), whole.Inputs.Count)!;
            _designs[key] = design = whole with { Terminal = terminal };
        }

        return ([design], zones);
    }

    // A, Q and P; B and K; R.
    private static double NumbersOfOne(int zones)
    {
        var (states, inputs) = (Subsystems.CentreStates + (zones * Subsystems.ZoneStates), Subsystems.CentreInputs + zones);
        return (3.0 * states * states) + (2.0 * states * inputs) + (inputs * inputs);
    }
}

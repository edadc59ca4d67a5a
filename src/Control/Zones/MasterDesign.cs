using MathNet.Numerics.LinearAlgebra;
using Reefer.Numerics.Dynamics;
using Reefer.Telemetry.Messages.TuningSets;

namespace Reefer.Control.Zones;

/// <summary>
/// The one design of the reconfigurable MPC (Zhou et al., section III): a terminal cost with a block for each subsystem, and a terminal
/// controller of the form of equation 16, which together meet equation 18.
/// </summary>
/// <remarks>
/// The paper does not say how it finds them. Here the centre's block solves an H∞ problem against the load d, so that in each step
/// ΔV₀ + ℓ₀ ≤ γ d². The load is Σ sᵢ uᵢ with shares that add up to 1, so d² ≤ Σ sᵢ uᵢ². Each zone's block is the cost to go of an
/// LQ regulator that also pays γ sᵢ uᵢ², so that ΔVᵢ + ℓᵢ = −γ sᵢ uᵢ². The sum over the centre and any of the zones is equation 15.
/// </remarks>
internal sealed class MasterDesign : IZonesDesign
{
    // Stands for the infinite penalty on the moves of a zone that is off (the paper's footnote 1).
    private const double OffPenalty = 1e6;

    // At the least γ the centre's cost is on the point of having no bound.
    private const double GammaMargin = 2, LeastGamma = 1;

    public MasterDesign(ZonesModel model, ZonesTuning? tuning)
    {
        var centre = Subsystems.Centre(model, tuning);
        var gamma = LeastGamma;
        while (Against(centre, gamma) is null && double.IsFinite(gamma))
        {
            gamma *= 2;
        }

        gamma *= GammaMargin;
        Centre = centre with { Terminal = Against(centre, gamma)! };
        Zones = [.. Enumerable.Range(0, model.Zones.Count).Select(index => Paying(Subsystems.Zone(model, index, tuning), gamma))];
    }

    public Subsystem Centre { get; }

    public IReadOnlyList<Subsystem> Zones { get; }

    public double Numbers => Centre.Numbers + Zones.Sum(zone => zone.Numbers);

    /// <summary>Every zone stays in the model. Only the weights of those that are off change (equations 14 and 17).</summary>
    public (IReadOnlyList<Subsystem> Parts, IReadOnlyList<int> Zones) For(IReadOnlyList<bool> on) =>
        ([Centre, .. Zones.Select((zone, index) => on[index] ? zone : Off(zone))], [.. Enumerable.Range(0, Zones.Count)]);

    private static Subsystem Off(Subsystem zone) =>
        zone with { Q = zone.Q * 0, R = zone.R * OffPenalty, Terminal = new(zone.Terminal.Cost * 0, zone.Terminal.Gain * 0) };

    private static Riccati? Against(Subsystem centre, double gamma) => Riccati.Solve(
        centre.Dynamics, centre.Q.DiagonalStack(centre.R).DiagonalStack(Matrix<double>.Build.Dense(1, 1, -gamma)), centre.Inputs.Count);

    private static Subsystem Paying(Subsystem zone, double gamma)
    {
        var input = zone.Dynamics.Row(zone.Inputs[0]);
        var stage = zone.Q.DiagonalStack(zone.R) + (gamma * zone.Share * input.OuterProduct(input));
        return zone with { Terminal = Riccati.Solve(zone.Dynamics, stage, 1)! };
    }
}

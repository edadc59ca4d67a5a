using Reefer.Telemetry.Samples;

namespace Reefer.Control.ModelFree;

/// <summary>The references of the two loops, from temperatures alone. The figures are our choice, from simulated units.</summary>
internal sealed class Aims
{
    // Chilled supply air is held at the set point. Frozen cargo is held on return air, by a PI loop on how much colder the supply is.
    private const double DepthPerK = 1.5, IntegralS = 3600, FirstDepthK = 2, MostDepthK = 10;

    // A coil needs more superheat the more it cools the air. Gas that leaves well under the air's temperature tells of a coil that is
    // nearly full.
    private const double LeastSuperheatK = 6, MostSuperheatK = 20, SuperheatBaseK = 3, SuperheatPerDrop = 1.6, UsualApproachK = 1.5;

    private const double AirSmoothingS = 120, CoilSmoothingS = 300;

    private double? _airErrorK;
    private double _integralK = FirstDepthK, _dropK = FirstDepthK, _approachK;

    /// <summary>The return air less the set point, smoothed.</summary>
    public double AirErrorK => _airErrorK ?? 0;

    /// <summary>How far under the set point the supply air must be to hold the return air.</summary>
    public double DepthK => Math.Clamp(_integralK + (DepthPerK * AirErrorK), 0, MostDepthK);

    public Pair Reference(in Goal goal) => new(
        goal.SetpointC - (goal.IsChilled ? 0 : DepthK),
        Math.Clamp(
            SuperheatBaseK + (SuperheatPerDrop * _dropK) + Math.Max(_approachK - UsualApproachK, 0), LeastSuperheatK, MostSuperheatK));

    /// <param name="fallbackAirC">Stands in when neither air sensor can be used.</param>
    /// <param name="isSaturated">Whether the unit gives all that it can.</param>
    public void Observe(in Sample readings, in Goal goal, double fallbackAirC, bool isCooling, bool isSaturated, double stepS)
    {
        var (supplyC, returnC) = (readings[Channel.SupplyC], readings[Channel.ReturnC]);
        if (isCooling)
        {
            _dropK = double.Lerp(_dropK, returnC - supplyC ?? _dropK, stepS / CoilSmoothingS);
            _approachK = double.Lerp(_approachK, returnC - readings[Channel.SuctionC] ?? 0, stepS / CoilSmoothingS);
        }

        var errorK = (returnC ?? supplyC + (isCooling ? _dropK : 0) ?? fallbackAirC) - goal.SetpointC;
        _airErrorK = double.Lerp(_airErrorK ?? errorK, errorK, stepS / AirSmoothingS);

        // A pull-down, a defrost or an open door must not be paid back as air under the set point.
        if (isCooling && (errorK < 0 || !isSaturated))
        {
            _integralK = Math.Clamp(_integralK + (DepthPerK * Math.Clamp(errorK, -1, 0.5) * stepS / IntegralS), 0, MostDepthK);
        }
    }
}

using Reefer.Control.Loops;
using Reefer.Models.Cycle;

namespace Reefer.Control.Planning;

/// <summary>
/// Cooling against power at a few compressor speeds, made from the model for each ambient temperature (Sørensen, figure D.11), and
/// corrected for this unit as it is today. The evaporator fans' power is left out.
/// </summary>
internal sealed class CostCurves(SteadyCycle cycle, UnitCondition condition)
{
    private const double AmbientStepK = 2, AirStepK = 0.5;

    // A starved coil boils as if its air were colder. By so much, it gives under half of its cooling.
    private const double ThrottledK = 20;

    // As shares of the way from the lowest speed to the highest; closer together where a unit mostly runs.
    private static readonly double[] Speeds = [0, 0.07, 0.19, 0.3, 0.45, 1];

    private readonly Dictionary<(int Fan, int Ambient), CostPoint[]> _curves = [];
    private double _airC = double.NaN;

    /// <summary>From the lowest speed up. With a limit, the last point lies on it, under the lowest speed if need be.</summary>
    public CostPoint[] At(double airC, double ambientC, int fan, double mostW = double.PositiveInfinity)
    {
        airC = Math.Round(airC / AirStepK) * AirStepK;
        if (airC != _airC)
        {
            _curves.Clear();
            _airC = airC;
        }

        var position = Math.Clamp(ambientC, -60, 60) / AmbientStepK;
        var node = (int)Math.Floor(position);
        var (cooler, warmer) = (Curve(fan, node), Curve(fan, node + 1));
        CostPoint Point(int index) =>
            condition.Correct(CostPoint.Between(cooler[index], warmer[index], position - node), Speeds[Math.Max(index - 1, 0)]);

        var points = new List<CostPoint>();
        for (var index = 1; index < cooler.Length; index++)
        {
            var point = Point(index);
            if (point.CoolingW > mostW)
            {
                var below = Point(index - 1);
                var share = (mostW - below.CoolingW) / Math.Max(point.CoolingW - below.CoolingW, 1);
                return [.. points, CostPoint.Between(below, point, Math.Max(share, 0)) with { CoolingW = mostW }];
            }

            points.Add(point);
        }

        return [.. points];
    }

    // The first point is the throttled one.
    private CostPoint[] Curve(int fan, int node)
    {
        if (!_curves.TryGetValue((fan, node), out var curve))
        {
            var (compressor, ambientC) = (cycle.Profile.Compressor, node * AmbientStepK);
            curve = _curves[(fan, node)] =
            [
                Settled(compressor.MinimumHz, fan, Math.Max(_airC - ThrottledK, -40), ambientC),
                .. Speeds.Select(share => Settled(double.Lerp(compressor.MinimumHz, compressor.MaximumHz, share), fan, _airC, ambientC)),
            ];
        }

        return curve;
    }

    private CostPoint Settled(double hz, int fan, double airC, double ambientC)
    {
        var condenserFan = 1;
        var point = cycle.Settle(hz, condenserFan, fan, airC, ambientC);
        if (CondenserFanRule.WantsHighSpeed(point.Flows.RejectedW, point.Conditions.DischargePa))
        {
            point = cycle.Settle(hz, ++condenserFan, fan, airC, ambientC);
        }

        return new CostPoint(point.Flows.CoolingW, point.Flows.CompressorW + cycle.Profile.Condenser.FanW(condenserFan));
    }
}

/// <param name="PowerW">Compressor and condenser fan.</param>
internal readonly record struct CostPoint(double CoolingW, double PowerW)
{
    public static CostPoint Between(CostPoint from, CostPoint to, double share) =>
        new(double.Lerp(from.CoolingW, to.CoolingW, share), double.Lerp(from.PowerW, to.PowerW, share));
}

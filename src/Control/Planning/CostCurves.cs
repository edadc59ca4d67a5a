using Reefer.Control.Loops;
using Reefer.Models.Cycle;

namespace Reefer.Control.Planning;

/// <summary>
/// Cooling against power at a few compressor speeds, made from the model for each ambient temperature (Sørensen, figure D.11).
/// The evaporator fans run at low speed, and their power is left out.
/// </summary>
internal sealed class CostCurves(SteadyCycle cycle, double airC)
{
    private const double AmbientStepK = 2;

    // As shares of the way from the lowest speed to the highest; closer together where a unit mostly runs.
    private static readonly double[] Speeds = [0, 0.12, 0.28, 0.55, 1];

    private readonly Dictionary<int, CostPoint[]> _curves = [];

    public CostPoint[] At(double ambientC)
    {
        var position = Math.Clamp(ambientC, -60, 60) / AmbientStepK;
        var node = (int)Math.Floor(position);
        return [.. Curve(node).Zip(Curve(node + 1), (cooler, warmer) => new CostPoint(
            double.Lerp(cooler.CoolingW, warmer.CoolingW, position - node), double.Lerp(cooler.PowerW, warmer.PowerW, position - node)))];
    }

    private CostPoint[] Curve(int node)
    {
        if (!_curves.TryGetValue(node, out var curve))
        {
            var compressor = cycle.Profile.Compressor;
            var speedsHz = Speeds.Select(share => double.Lerp(compressor.MinimumHz, compressor.MaximumHz, share));
            curve = _curves[node] = [.. speedsHz.Select(hz => Point(hz, node * AmbientStepK))];
        }

        return curve;
    }

    private CostPoint Point(double hz, double ambientC)
    {
        var condenserFan = 1;
        var point = cycle.Settle(hz, condenserFan, evaporatorFan: 1, airC, ambientC);
        if (CondenserFanRule.WantsHighSpeed(point.Flows.RejectedW, point.Conditions.DischargePa))
        {
            point = cycle.Settle(hz, ++condenserFan, evaporatorFan: 1, airC, ambientC);
        }

        return new CostPoint(point.Flows.CoolingW, point.Flows.CompressorW + cycle.Profile.Condenser.FanW(condenserFan));
    }
}

/// <param name="PowerW">Compressor and condenser fan.</param>
internal readonly record struct CostPoint(double CoolingW, double PowerW);

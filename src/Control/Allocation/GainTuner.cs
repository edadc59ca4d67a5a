using System.Globalization;
using System.Numerics;
using Reefer.Control.Loops;
using Reefer.Models;
using Reefer.Models.Cycle;
using Reefer.Models.Linearization;
using Reefer.Models.Profiles;
using Reefer.Telemetry;
using Reefer.Telemetry.Messages.TuningSets;
using Reefer.Telemetry.Samples;

namespace Reefer.Control.Allocation;

/// <summary>Linearizes the unit at several speeds, and tunes the valve's loop and the air's at each (QUIET, section 3.8).</summary>
internal sealed class GainTuner(UnitProfile profile, double setpointC)
{
    // Beside the model's own: a sensor in a thicker well, the loop that delivers the cooling, and the PI loop's smoothing.
    private const double PipeLagS = 5, AirLagS = 150, DeliveryLagS = 60, SmoothingS = 240;

    private static readonly double[] SpeedShares = [0.02, 0.12, 0.3, 0.55, 0.85];

    // What is good is as in the rollouts' cost. The disturbances are our estimates: a tenth of the feed, and a cloud or a defrost.
    private static readonly PiDesign Valve = new(GainRange.Superheat, 0.1, StepEveryS: 600, Noise: 0.12, GoodError: 2, GoodMove: 0.06);

    private readonly SteadyCycle _cycle = new(profile);
    private readonly bool _isChilled = Setpoint.IsChilled(setpointC);
    private readonly double _ambientC = Math.Max(25, setpointC + 15);

    // What the compressor's pulses leave in chilled supply air counts as noise.
    private PiDesign Air => new(GainRange.OfAir(_isChilled), 500, StepEveryS: 7200, _isChilled ? 2 : 0.06, GoodError: 0.3, GoodMove: 100);

    /// <summary>One for each speed of the fans at which the compressor runs in this range.</summary>
    /// <exception cref="BadInputException">The unit has too few equilibria at this set point.</exception>
    public IReadOnlyList<TunedLine> Tune(CancellationToken stop = default)
    {
        List<TunedLine> lines = [.. ((int[])(_isChilled ? [2] : [1, 2]))
            .Select(fan => new TunedLine(setpointC, fan, [.. SpeedShares.Select(share => At(share, fan, stop)).OfType<TunedPoint>()
                .DistinctBy(point => point.CoolingW).OrderBy(point => point.CoolingW)]))
            .Where(line => line.Points.Count >= 2)];
        return lines.Count > 0 ? lines : throw new BadInputException(FormattableString.Invariant(
            $"At {setpointC} °C this unit has no two steady speeds at which its loops could be tuned. Try another set point."));
    }

    private static Complex Lag(double omega, double timeS) => 1 / new Complex(1, omega * timeS);

    private TunedPoint? At(double speedShare, int fan, CancellationToken stop)
    {
        stop.ThrowIfCancellationRequested();
        var hz = double.Lerp(profile.Compressor.MinimumHz, profile.Compressor.MaximumHz, speedShare);
        var point = _cycle.Settle(hz, condenserFan: 1, fan, setpointC, _ambientC);

        // Walls that let in just this much heat make the speed an equilibrium. The air's loop is far quicker than they are.
        var loaded = profile with { Box = profile.Box with { WallWPerK = point.NetCoolingW / (_ambientC - setpointC) } };
        if (point.NetCoolingW <= 0 || new Trim(loaded, setpointC, _ambientC, fan).TryFind() is not { } equilibrium)
        {
            return null;
        }

        var (model, suctionPa) = (LinearModel.Around(equilibrium).Scaled, point.Conditions.SuctionPa);
        var kelvinsPerBar = (_cycle.Refrigerant.SaturationC(1.01 * suctionPa) - _cycle.Refrigerant.SaturationC(0.99 * suctionPa))
            / (0.02 * suctionPa / Units.PascalsPerBar);
        var known = new Dictionary<double, MathNet.Numerics.LinearAlgebra.Matrix<Complex>>();
        Complex Response(double omega, int output, int input) =>
            (known.TryGetValue(omega, out var gains) ? gains : known[omega] = model.Response(omega))[output, input];

        // The loop scales the opening, so its input is a share of that. A watt of the heater is a watt of cooling less.
        Complex Superheat(double omega) => equilibrium.Inputs[OpenLoop.ExpansionPct]
            * ((kelvinsPerBar * Response(omega, OpenLoop.SuctionBar, OpenLoop.ExpansionPct))
                - Response(omega, OpenLoop.SuctionC, OpenLoop.ExpansionPct));
        Complex Temperature(double omega) => Lag(omega, DeliveryLagS) * 100 / profile.HeaterW
            * Response(omega, _isChilled ? OpenLoop.SupplyC : OpenLoop.ReturnC, OpenLoop.HeaterPct);
        static Complex Pipe(double omega) => Lag(omega, PipeLagS);
        static Complex Probe(double omega) => Lag(omega, AirLagS) * Lag(omega, SmoothingS);

        var (usual, air) = (_isChilled ? TemperatureLoop.Chilled : TemperatureLoop.Frozen, Air);
        var tuned = new TunedPoint(
            10 * Math.Round(point.Flows.CoolingW / 10),
            Valve.Best(Superheat, Pipe),
            air.Best(Temperature, Probe),
            Valve.Judge(SuperheatLoop.GainPerK, SuperheatLoop.IntegralS, Superheat, Pipe),
            air.Judge(usual.GainWPerK, usual.IntegralS, Temperature, Probe));
        return tuned.Valve.IsStable && tuned.Air.IsStable ? tuned : null;
    }
}

/// <param name="CoolingW">At the evaporator.</param>
internal sealed record TunedPoint(double CoolingW, PiGains Valve, PiGains Air, PiGains BuiltInValve, PiGains BuiltInAir);

internal sealed record TunedLine(double SetpointC, int EvaporatorFan, IReadOnlyList<TunedPoint> Points)
{
    public GainSchedule Schedule(bool withAir)
    {
        double[] Of(Func<TunedPoint, double> value) => [.. Points.Select(point =>
            double.Parse(value(point).ToString("G3", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture))];
        return new GainSchedule(SetpointC, EvaporatorFan, [.. Points.Select(point => point.CoolingW)])
        {
            SuperheatGainPerK = Of(point => point.Valve.Gain),
            SuperheatIntegralS = Of(point => point.Valve.IntegralS),
            AirGainWPerK = withAir ? Of(point => point.Air.Gain) : null,
            AirIntegralS = withAir ? Of(point => point.Air.IntegralS) : null,
        };
    }
}

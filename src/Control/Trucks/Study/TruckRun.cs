using Reefer.Control.Voyages;
using Reefer.Models.Trucks;
using Reefer.Telemetry.Messages;

namespace Reefer.Control.Trucks.Study;

/// <summary>The true figures of one controller on one unit in one case.</summary>
/// <param name="PullDownS">Until the air is first within the thermostat's band. The errors count from then.</param>
/// <param name="MeanErrorK">Of the air from the set point, as are the others.</param>
internal sealed record TruckRun(
    double EnergyKwh, int Starts, double PullDownS, double MeanErrorK, double RmsErrorK, double WarmestK, double EndErrorK,
    double SupplyMinC, double CargoMaxC)
{
    public static TruckRun Of(TruckCase studied, string controllerName, long seed, ControlTuning tuning)
    {
        var scenario = studied.OnUnit(seed);
        var controller = UnitControllers.Create(scenario.Unit, controllerName, scenario.SetpointC);
        controller.Tuning = tuning;
        List<double> errorsK = [];
        var loop = new ClosedLoop(scenario, controller, new TruckUnit(scenario) { ImposedLoadW = studied.LoadW })
        {
            Stepped = truth => errorsK.Add(truth.AirC - scenario.SetpointC),
        };
        _ = loop.Sail(TimeSpan.FromSeconds(studied.LengthS)).Count();

        // A unit that never gets there is judged by where it ends.
        var pulling = errorsK.SkipLast(1).TakeWhile(errorK => errorK > Thermostat.UsualBandK).Count();
        var (held, summary) = (errorsK[pulling..], loop.Summary);
        return new(
            summary.EnergyKwh,
            summary.CompressorStarts,
            pulling * UnitController.Period.TotalSeconds,
            held.Average(),
            Math.Sqrt(held.Average(errorK => errorK * errorK)),
            held.Max(),
            held[^1],
            summary.SupplyMinC,
            summary.CargoMaxC);
    }
}

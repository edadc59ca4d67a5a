using Reefer.Control.Safety;
using Reefer.Models;
using Reefer.Telemetry.Samples;

namespace Reefer.Control.Trucks;

/// <summary>The readings that a truck's controllers use. One that only a broken wire could give is absent.</summary>
internal readonly record struct TruckReadings(
    double? ReturnC, double? SupplyC, double? AmbientC, double? SuctionPa, double? DischargePa, bool IsDoorOpen)
{
    /// <param name="sample">With its return and supply air screened.</param>
    public static TruckReadings Of(in Sample sample) => new(
        sample[Channel.ReturnC],
        sample[Channel.SupplyC],
        AirProbe.Possible(sample[Channel.AmbientC]),
        Pressure(sample[Channel.SuctionBar]),
        Pressure(sample[Channel.DischargeBar]),
        sample[Channel.Door] == 1);

    private static double? Pressure(double? bar) => bar is > 0 and < SafetyLayer.MostDischargeBar ? bar * Units.PascalsPerBar : null;
}

using Reefer.Numerics;

namespace Reefer.Models.Simulation;

/// <summary>
/// The sensors that every kind of unit is fitted with. Tolerance, noise and resolution are our estimates for the usual grade.
/// Each call may draw a bias, so the order of the calls is part of what a seed means.
/// </summary>
internal sealed class SensorKit(SeededRandom random, bool biased)
{
    /// <summary>For its air or its cargo.</summary>
    public Sensor InHold() => Fit(0.15, 0.04, 0.05);

    public Sensor Ambient() => Fit(0.5, 0.1, 0.1);

    /// <summary>On the coil, the suction line or the liquid line.</summary>
    public Sensor OnPipe() => Fit(0.3, 0.08, 0.1);

    public Sensor DischargeGas() => Fit(1, 0.2, 0.1);

    public Sensor SuctionBar() => Fit(0.015, 0.004, 0.005);

    public Sensor DischargeBar() => Fit(0.08, 0.02, 0.01);

    public Sensor PowerW() => Fit(10, 8, 1);

    public Sensor HumidityPct() => Fit(2, 0.3, 1);

    private Sensor Fit(double tolerance, double noise, double resolution) =>
        new(random, biased ? random.Between(-tolerance, tolerance) : 0, noise, resolution);
}

using Reefer.Models.Components;
using Reefer.Models.Cycle;
using Reefer.Telemetry.Samples;

namespace Reefer.Diagnostics.Twin;

/// <summary>One steady sample, and what the profile's healthy unit would do with the same actuators, air and pressures.</summary>
internal sealed record Expectation(SteadyCycle Cycle, Sample Sample, double SteadyS, double ReturnC, double AmbientC, int EvaporatorFan)
{
    /// <summary>How many numbers <see cref="Describe"/> gives.</summary>
    public const int Features = 6;

    /// <summary>Null while the compressor rests.</summary>
    public RunningCircuit? Circuit { get; init; }

    public double AirStreamWPerK => Cycle.Profile.Evaporator.AirStreamWPerK(EvaporatorFan, ReturnC);

    /// <summary>The air between the fans and the coil.</summary>
    public double CoilInletC =>
        ReturnC + (EvaporatorDesign.MotorShare * Cycle.Profile.Evaporator.FanW(EvaporatorFan) / AirStreamWPerK);

    /// <summary>The conditions on which a healthy unit's difference from its profile may depend, each scaled to a usual change.</summary>
    public void Describe(Span<double> features)
    {
        features[0] = 1;
        features[1] = (Circuit?.Flows.CoolingW ?? 0) / 3000;
        features[2] = (AmbientC - 20) / 15;
        features[3] = (ReturnC + 10) / 10;
        features[4] = Circuit?.CondenserFan == 2 ? 1 : 0;
        features[5] = EvaporatorFan == 2 ? 1 : 0;
    }
}

/// <param name="EvaporatingC">From the measured suction pressure, as <paramref name="CondensingC"/> is from the discharge pressure.</param>
/// <param name="LiquidC">What the receiver's liquid would have come to by now with a full charge.</param>
/// <param name="WetShare">The share of the evaporator that must be wet to take up the cooling.</param>
/// <param name="ReceiverKg">What is left for the receiver once the rest of the circuit has its share of the charge.</param>
internal sealed record RunningCircuit(
    CycleConditions Conditions,
    CycleFlows Flows,
    int CondenserFan,
    double EvaporatingC,
    double CondensingC,
    double LiquidC,
    double WetShare,
    double ReceiverKg)
{
    /// <summary>How far a healthy unit's charge may be from its profile's, as a share.</summary>
    public const double ChargeTolerance = 0.04;
}

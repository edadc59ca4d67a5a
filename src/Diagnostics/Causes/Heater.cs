using Reefer.Diagnostics.Residuals;
using Reefer.Diagnostics.Twin;
using Reefer.Models.Faults;

namespace Reefer.Diagnostics.Causes;

/// <summary>The heater draws less than its duty asks for. It can be seen only while it is on.</summary>
internal sealed class Heater() : Signature(Fault.Heater, "heater_power", moderate: 0.6, severe: 0.9)
{
    public override string Advice => "Measure the resistance of each heating element, and check their contactor and thermostat.";

    // A defrost that no longer clears the coil leaves ice in the air's way.
    public override IReadOnlyList<Pattern> Patterns { get; } =
    [
        new(
            0.2,
            1.1,
            Residual.Heater.Scales(-1, 0.08),
            Residual.AirDrop.Scales(0, 0.15),
            Residual.Coil.Scales(0, 0.15),
            Residual.HeatLoad.Shifts(0, 400)),
    ];

    public override double Waste(double strength, Conditions at) => 0;
}

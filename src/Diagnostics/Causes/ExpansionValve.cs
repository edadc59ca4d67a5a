using Reefer.Diagnostics.Residuals;
using Reefer.Diagnostics.Twin;
using Reefer.Models.Faults;

namespace Reefer.Diagnostics.Causes;

/// <summary>
/// A restricted valve must open further for the same flow, though the liquid that reaches it is sound. Until it is fully open nothing
/// else changes.
/// </summary>
internal sealed class ExpansionValve() : Signature(Fault.ExpansionValve, "valve_capacity", moderate: 0.33, severe: 0.5)
{
    public override string Advice => "Check the expansion valve's coil and orifice, and the filter drier before it.";

    public override IReadOnlyList<Pattern> Patterns { get; } = [new(0.12, 2, Residual.Valve.Shifts(1, 0.1))];

    public override double SizeOf(double strength) => 1 - Math.Exp(-strength);

    // It costs capacity, and energy only once the evaporator starves.
    public override double Waste(double strength, Conditions at) => 0;
}

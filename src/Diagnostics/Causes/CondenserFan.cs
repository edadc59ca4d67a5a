using Reefer.Diagnostics.Detection;
using Reefer.Diagnostics.Residuals;
using Reefer.Diagnostics.Twin;
using Reefer.Models.Faults;

namespace Reefer.Diagnostics.Causes;

/// <summary>The condenser runs hot as a dirty one does, but the fan that moves less air also draws less power.</summary>
internal sealed class CondenserFan() : Signature(Fault.CondenserFan, "condenser_airflow", moderate: 0.4, severe: 0.65)
{
    public override string Advice => "Check the condenser fan's motor, capacitor and blades, and that it turns the right way.";

    public override IReadOnlyList<Pattern> Patterns { get; } =
    [
        new(
            0.3,
            8,
            [.. CondenserFouling.LessAir,
                Residual.Power.Follows(Shape.Of(Condition.CondenserFanKw), -1200, 450) with { Saturates = true }]),
    ];

    public override double SizeOf(double strength) => ShareLost(strength);

    public override double Waste(double strength, Conditions at) => WasteOfLift(at[Condition.ApproachK] * ShareLost(0.7 * strength), at);
}

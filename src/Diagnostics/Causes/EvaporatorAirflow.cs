using Reefer.Diagnostics.Residuals;
using Reefer.Models.Faults;

namespace Reefer.Diagnostics.Causes;

/// <summary>
/// Less air takes the same cooling, so it leaves colder, off a colder coil. With the compressor at rest the sensors still agree.
/// </summary>
internal sealed class EvaporatorAirflow() : Signature(Fault.EvaporatorAirflow)
{
    public override string Advice => "Check the evaporator fans, look for ice on the coil, and see that the cargo does not block the air.";

    public override IReadOnlyList<Pattern> Patterns { get; } =
    [
        new(
            Residual.SupplyAir.Falls(),
            Residual.CoilTemperature.Falls(),
            Residual.RestingAir.DoesNotFall(),
            Residual.ValveOpening.DoesNotRise()),
    ];
}

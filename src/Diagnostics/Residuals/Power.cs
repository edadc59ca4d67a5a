using Reefer.Diagnostics.Twin;
using Reefer.Telemetry.Samples;

namespace Reefer.Diagnostics.Residuals;

/// <summary>All that the unit draws, for the pressures that its compressor works between.</summary>
internal sealed class Power() : Residual("The power drawn", "W", noise: 0.012, tolerance: 0.1)
{
    public override bool IsRelative => true;

    public override Comparison? Compare(Expectation twin)
    {
        var profile = twin.Cycle.Profile;
        return twin is { Circuit: { } circuit } && twin.Sample[Channel.PowerW] is > 0 and var powerW
            ? new(powerW, circuit.Flows.CompressorW + profile.AuxiliaryW(circuit.CondenserFan, twin.EvaporatorFan))
            : null;
    }

    public override (Channel Channel, double Value)? Reading(Expectation twin, double value) => (Channel.PowerW, value);
}

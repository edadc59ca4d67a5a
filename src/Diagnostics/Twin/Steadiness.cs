using System.Text.Json.Serialization;
using Reefer.Telemetry.Samples;

namespace Reefer.Diagnostics.Twin;

/// <summary>How long the unit has been doing what it does now. Starts, defrosts, power cuts and open doors are not judged.</summary>
internal sealed class Steadiness
{
    private const double CalmAfterS = 1800;
    private const double SpeedStep = 0.15;

    // After a longer gap nobody knows what the unit did.
    private const double LongestGapS = 3900;

    /// <summary>Since the compressor, a fan or the heater last changed. Zero at the first sample that shows the change.</summary>
    [JsonInclude]
    public double SteadyS { get; private set; }

    [JsonInclude]
    private double UncalmS { get; set; }

    [JsonInclude]
    private Actuation? Last { get; set; }

    public void Follow(in Sample sample, double stepS)
    {
        var disturbed = sample[Channel.Defrost] > 0 || sample[Channel.Door] > 0 || sample[Channel.Mains] == 0;
        UncalmS = disturbed ? CalmAfterS : Math.Max(UncalmS - stepS, 0);

        var heating = sample[Channel.HeaterPct] > 0;
        var now = new Actuation(sample[Channel.CompressorHz], sample[Channel.CondenserFan], sample[Channel.EvaporatorFan], heating);
        var same = Last is { } last && last with { Hz = now.Hz } == now && Math.Abs((now.Hz - last.Hz) ?? 1) <= SpeedStep * last.Hz;
        SteadyS = same && UncalmS == 0 && stepS <= LongestGapS ? SteadyS + stepS : 0;
        Last = now;
    }

    internal readonly record struct Actuation(double? Hz, double? CondenserFan, double? EvaporatorFan, bool Heating);
}

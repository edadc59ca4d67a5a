using System.Text.Json.Serialization;
using Reefer.Telemetry.Samples;

namespace Reefer.Diagnostics.Twin;

/// <summary>What the unit has been doing of late, as far as its samples show: the context that one sample lacks.</summary>
internal sealed class Activity
{
    // Further apart than this, samples cannot show how long ago a compressor that pulses has started.
    private const double DenseS = 150;
    private const double SettledS = 110;
    private const double CalmAfterS = 1800;
    private const double UnpausedAfterS = 2 * 3600;
    private const double DutyMemoryS = 3 * 3600;
    private const double SpeedStep = 0.15;

    /// <summary>From the sample before.</summary>
    [JsonInclude]
    public double StepS { get; private set; }

    /// <summary>Since the compressor started or stopped, or its speed or that of the evaporator fans jumped.</summary>
    [JsonInclude]
    public double SteadyS { get; private set; }

    /// <summary>The share of the last hours in which the compressor ran.</summary>
    [JsonInclude]
    public double Duty { get; private set; } = 1;

    /// <summary>Running with a coil under 0 °C since the last defrost that was seen.</summary>
    [JsonInclude]
    public double FrostingS { get; private set; }

    [JsonIgnore]
    public bool IsDense => StepS <= DenseS;

    /// <summary>Whether the last defrost, power cut or open door is well past.</summary>
    [JsonIgnore]
    public bool IsCalm => UncalmS == 0;

    /// <summary>Sparse samples are all taken as settled. The few that are not are weighed down as outliers.</summary>
    [JsonIgnore]
    public bool IsSettled => IsCalm && (!IsDense || SteadyS >= SettledS);

    /// <summary>False while the condenser fan switches on and off to hold the pressure up, as it does in cold weather.</summary>
    [JsonIgnore]
    public bool IsCondenserSettled => CondenserSteadyS >= (IsDense ? SettledS : Duty > 0.8 ? UnpausedAfterS : CalmAfterS);

    /// <summary>From 1 at a start or stop to 0 some minutes later; 0 where the samples are too sparse to tell.</summary>
    [JsonIgnore]
    public double Freshness => IsDense ? Math.Exp(-Math.Max(SteadyS - SettledS, 0) / 180) : 0;

    /// <summary>Stands in for <see cref="Freshness"/> in sparse samples: the more a unit rests, the more of them fall on a start.</summary>
    [JsonIgnore]
    public double Pulsing => IsDense ? 0 : Math.Min(3 * (1 - Duty), 1);

    [JsonInclude]
    private double UncalmS { get; set; }

    [JsonInclude]
    private double CondenserSteadyS { get; set; } = UnpausedAfterS;

    [JsonInclude]
    private Actuation Last { get; set; }

    /// <summary>A unit that does not report its defrosts still shows them, by heating with its fans off.</summary>
    public static bool IsDefrosting(in Sample sample) =>
        sample[Channel.Defrost] > 0 || (sample[Channel.HeaterPct] > 0 && sample[Channel.EvaporatorFan] == 0);

    public void Follow(in Sample sample, bool running, bool freezing, double stepS)
    {
        var defrosting = IsDefrosting(sample);
        var now = new Actuation(running, sample[Channel.CompressorHz] ?? 0, sample[Channel.EvaporatorFan], sample[Channel.CondenserFan]);
        var same = (now.Running, now.EvaporatorFan) == (Last.Running, Last.EvaporatorFan)
            && Math.Abs(now.Hz - Last.Hz) <= SpeedStep * Last.Hz;
        var switched = running && (now.CondenserFan == 0 || (stepS <= DenseS && Last.Running && now.CondenserFan != Last.CondenserFan));

        UncalmS = defrosting || sample[Channel.Door] > 0 || sample[Channel.Mains] == 0 ? CalmAfterS : Math.Max(UncalmS - stepS, 0);
        SteadyS = same ? SteadyS + stepS : 0;
        CondenserSteadyS = switched ? 0 : Math.Min(CondenserSteadyS + stepS, UnpausedAfterS);
        FrostingS = defrosting || (running && !freezing) ? 0 : FrostingS + (running ? Math.Min(stepS, 3600) : 0);
        Duty = double.Lerp(Duty, running ? 1 : 0, Math.Min(stepS / DutyMemoryS, 0.1));
        (StepS, Last) = (stepS, now);
    }

    internal readonly record struct Actuation(bool Running, double Hz, double? EvaporatorFan, double? CondenserFan);
}

using Reefer.Numerics;
using Reefer.Telemetry.Samples;

namespace Reefer.Cli.Lab.Fleets;

internal enum Grade
{
    /// <summary>Every channel, each minute or every five: what our agent sends.</summary>
    Full,

    /// <summary>As often, but as a plain gateway has it: no discharge, liquid, coil, cargo or door sensor, and fewer decimals.</summary>
    Basic,

    /// <summary>Every 15 or 60 minutes, with gaps, and any channel but set point and air may be missing.</summary>
    Poor,
}

/// <summary>What reaches the diagnosis of a unit's samples.</summary>
internal sealed record Logging(Grade Grade, int EveryMinutes, IReadOnlyList<Channel> Missing, long Seed)
{
    private const double GapShare = 0.08;
    private const int GapHours = 6;

    private static readonly Channel[] Extras =
    [
        Channel.DischargeC, Channel.LiquidC, Channel.EvaporatorC, Channel.Cargo1C, Channel.Door, Channel.EnergyKwh, Channel.HumidityPct,
        Channel.Latitude, Channel.Longitude, Channel.CargoEstimateC, Channel.CoolingRequestW,
    ];

    private static readonly Channel[] Usual =
    [
        Channel.SuctionC, Channel.SuctionBar, Channel.DischargeBar, Channel.CompressorHz, Channel.ExpansionPct, Channel.EconomizerPct,
        Channel.HeaterPct, Channel.CondenserFan, Channel.EvaporatorFan, Channel.Defrost, Channel.Mains, Channel.PowerW,
    ];

    private static readonly (Channel Channel, double Step)[] Coarse =
    [
        (Channel.SupplyC, 0.1), (Channel.ReturnC, 0.1), (Channel.SuctionBar, 0.01), (Channel.DischargeBar, 0.1), (Channel.CompressorHz, 1),
        (Channel.ExpansionPct, 1), (Channel.EconomizerPct, 1), (Channel.HeaterPct, 1), (Channel.PowerW, 10),
    ];

    public static Logging Draw(SeededRandom random) =>
        Draw(random, random.Next() switch { < 0.5 => Grade.Full, < 0.8 => Grade.Basic, _ => Grade.Poor });

    public static Logging Draw(SeededRandom random, Grade grade) => new(
        grade,
        grade == Grade.Poor ? (random.Below(3) == 0 ? 60 : 15) : (random.Below(2) == 0 ? 5 : 1),
        grade switch
        {
            Grade.Full => [],
            Grade.Basic => Extras,
            _ => [.. Extras.Where(_ => random.Next() < 0.5), .. Usual.Where(_ => random.Next() < 0.05)],
        },
        random.Below(int.MaxValue));

    /// <param name="samples">One for each minute.</param>
    public IEnumerable<Sample> Keep(IEnumerable<Sample> samples) =>
        samples.Where(sample => sample.Time.Minute % EveryMinutes == 0 && !IsInGap(sample.Time)).Select(Reduced);

    private bool IsInGap(DateTimeOffset time) =>
        Grade == Grade.Poor && new SeededRandom(SeededRandom.Derive(Seed, time.ToUnixTimeSeconds() / (GapHours * 3600))).Next() < GapShare;

    private Sample Reduced(Sample sample)
    {
        if (Grade == Grade.Full)
        {
            return sample;
        }

        for (var index = 0; index < Missing.Count; index++)
        {
            sample[Missing[index]] = null;
        }

        foreach (var (channel, step) in Coarse)
        {
            sample[channel] = sample[channel] is { } value ? ChannelInfo.Of(channel).Round(Math.Round(value / step) * step) : null;
        }

        return sample;
    }
}

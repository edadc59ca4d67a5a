using Reefer.Telemetry.Samples;

namespace Reefer.Cli.Simulate.Plots;

/// <summary>What a picture needs of a run. Samples are put in buckets as they come, so a run of any length takes the same memory.</summary>
internal sealed class Trace
{
    // At least four pixels each. A longer bucket also averages over the compressor's cycles, which would otherwise fill the panel.
    private const int MostBuckets = 300;

    // Beyond these, whole hours. A bucket that holds part of a ten-minute cycle would draw a beat that is not there.
    private static readonly int[] RoundMinutes = [1, 2, 5, 10, 20, 30];

    private readonly DateTimeOffset _start;
    private readonly int _buckets;
    private readonly Envelope[] _channels;

    public Trace(DateTimeOffset start, double days)
    {
        var minutes = TimeSpan.FromDays(days).TotalMinutes;
        (_start, Days) = (start, days);
        var shortest = minutes / MostBuckets;
        BucketMinutes = RoundMinutes.FirstOrDefault(round => round >= shortest, 60 * (int)Math.Ceiling(shortest / 60));
        _buckets = (int)Math.Ceiling(minutes / BucketMinutes);
        _channels = [.. ChannelInfo.All.Select(_ => new Envelope(_buckets))];
        CoolingW = new Envelope(_buckets);
    }

    public double Days { get; }

    public int BucketMinutes { get; }

    /// <summary>The sensible heat that the coil truly takes from the air, which no sensor reads.</summary>
    public Envelope CoolingW { get; }

    public Envelope this[Channel channel] => _channels[(int)channel];

    public void Add(in Sample sample, double coolingW)
    {
        var bucket = Math.Min((int)(sample.Time - _start).TotalMinutes / BucketMinutes, _buckets - 1);
        CoolingW.Add(bucket, coolingW);
        for (var channel = 0; channel < _channels.Length; channel++)
        {
            if (sample[(Channel)channel] is { } value)
            {
                _channels[channel].Add(bucket, value);
            }
        }
    }

    /// <summary>The stretches, in whole buckets, in which a channel of 0 or 1 had this value at some time.</summary>
    public List<(int From, int Until)> Stretches(Channel flag, int value)
    {
        List<(int From, int Until)> stretches = [];
        foreach (var (bucket, _, _, _) in this[flag].Filled.Where(held => held.Least == value || held.Most == value))
        {
            if (stretches is [.., var last] && last.Until == bucket)
            {
                stretches[^1] = (last.From, bucket + 1);
            }
            else
            {
                stretches.Add((bucket, bucket + 1));
            }
        }

        return stretches;
    }
}

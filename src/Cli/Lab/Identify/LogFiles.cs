using Reefer.Models.Identification;
using Reefer.Telemetry;
using Reefer.Telemetry.Files;
using Reefer.Telemetry.Samples;
using ByTime = System.Collections.Generic.Dictionary<System.DateTimeOffset, Reefer.Telemetry.Samples.Sample>;

namespace Reefer.Cli.Lab.Identify;

/// <summary>Reads the logs that are fitted, and then those that check the fit, which must not hold the same readings.</summary>
internal sealed class LogFiles(ReadOptions options, Action<string> note, CancellationToken stop)
{
    // They are held in memory, a few times over.
    private const int MostSamples = 500_000;

    // Two units may happen to read the same now and then.
    private const double ChanceShare = 0.01;

    private readonly Dictionary<string, List<ByTime>> _fitted = [];
    private readonly HashSet<Mark> _seen = [];
    private int _count;

    /// <summary>
    /// Files of one container make one log, unless they differ about the same moment. Then they are different runs, as those of
    /// <c>simulate</c> are, which all have one number and one start.
    /// </summary>
    public List<UnitLog> ToFit(IEnumerable<string> paths)
    {
        List<ByTime> units = [];
        foreach (var (container, read) in paths.SelectMany(Read))
        {
            _fitted.TryAdd(container, []);
            var same = _fitted[container]
                .Find(unit => read.Values.All(one => !unit.TryGetValue(one.Time, out var other) || Mark.Of(other) == Mark.Of(one)));
            if (same is null)
            {
                _fitted[container].Add(same = []);
                units.Add(same);
            }

            foreach (var sample in read.Values)
            {
                same.TryAdd(sample.Time, sample);
                _seen.Add(Mark.Of(sample));
            }
        }

        return units.ConvertAll(unit => UnitLog.Of(unit.Values));
    }

    /// <summary>Without the samples that a fitted file has too, under whatever name.</summary>
    public List<UnitLog> ToCheck(string path)
    {
        _count = 0;
        var units = Read(path).Values.ToList();
        var logs = units.ConvertAll(unit => UnitLog.Of(Unseen(unit)));
        var (all, left) = (units.Sum(unit => unit.Count), logs.Sum(log => log.Samples.Length));
        if (left == 0)
        {
            throw new BadInputException($"--check {Quoted.Text(path)} is also fitted, so it would prove nothing. Give another file.");
        }

        if (left < all)
        {
            note($"--check {Quoted.Text(path)}: {all - left} of its {all} samples are also in a fitted file, and are left out.");
        }

        return logs;
    }

    private IEnumerable<Sample> Unseen(ByTime unit)
    {
        var unseen = unit.Values.Where(one => !_seen.Contains(Mark.Of(one))).ToList();
        return unit.Count - unseen.Count > ChanceShare * unit.Count ? unseen : unit.Values;
    }

    private OrderedDictionary<string, ByTime> Read(string path)
    {
        OrderedDictionary<string, ByTime> units = [];
        foreach (var (container, sample) in SampleFile.Read(path, options, note))
        {
            stop.ThrowIfCancellationRequested();
            if (++_count > MostSamples)
            {
                throw new BadInputException($"There are over {MostSamples} samples. Give fewer: some days of each unit are enough.");
            }

            units.TryAdd(container, []);
            units[container].TryAdd(sample.Time, sample);
        }

        return units;
    }

    // What tells one sample from another. Two exports of one unit need not have the same columns, but any fit needs these.
    private readonly record struct Mark(DateTimeOffset Time, double? SuctionBar, double? Hz, double? ReturnC, double? AmbientC)
    {
        public static Mark Of(in Sample one) =>
            new(one.Time, one[Channel.SuctionBar], one[Channel.CompressorHz], one[Channel.ReturnC], one[Channel.AmbientC]);
    }
}

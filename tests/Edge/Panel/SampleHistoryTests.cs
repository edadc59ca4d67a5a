using CsCheck;
using Reefer.Control;
using Reefer.Control.Voyages;
using Reefer.Edge.Panel.History;
using Reefer.Edge.Tests.Harness;
using Reefer.Telemetry.Samples;

namespace Reefer.Edge.Tests.Panel;

public sealed class SampleHistoryTests : IDisposable
{
    private static readonly Sample[] Day =
        [.. new Voyage(Rig.Frozen.AtSea() with { HasThreeProbes = true }, ControllerKind.Pi).Sail(TimeSpan.FromDays(1))];

    private readonly TemporaryFolder _folder = new();
    private readonly RecordedLog _log = new();

    private long Bytes => Directory.GetFiles(_folder.Path).Sum(path => new FileInfo(path).Length);

    [Fact]
    public void A_day_reads_back_whole_and_ninety_of_them_would_fit()
    {
        var history = Filled(new SampleHistory(_folder.Path, _log), Day[..^7]);
        Assert.Equal(Day[..^7], All(history));

        history.Flush();

        Assert.Equal(Day[..^7], All(new SampleHistory(_folder.Path, _log)));
        TestContext.Current.TestOutputHelper!.WriteLine($"{Bytes} bytes a day");
        Assert.InRange(90 * Bytes, 1, 31 * 256 * 1024);
    }

    [Fact]
    public void The_oldest_go_when_it_is_full()
    {
        var kept = All(Filled(new SampleHistory(_folder.Path, _log, fileBytes: 4096, mostFiles: 3), Day));

        Assert.InRange(Bytes, 4096, 3 * 4096);
        Assert.Equal(Day[^kept.Count..], kept);
    }

    [Fact]
    public void A_torn_or_damaged_record_costs_no_other()
    {
        var records = Day[..45].Chunk(15).Select(HistoryRecord.Of).ToArray();
        Gen.Select(Gen.Int[0, records[1].Length - 1], Gen.Byte[1, 255], Gen.Bool).Sample(
            (at, flipped, isTorn) =>
            {
                var middle = records[1].ToArray();
                middle[at] ^= flipped;
                byte[] file = [.. records[0], .. isTorn ? middle[..Math.Min(at, middle.Length - 2)] : middle, .. records[2]];

                Assert.Equal([.. Day[..15], .. Day[30..45]], HistoryRecord.AllIn(file).SelectMany(samples => samples));
            },
            iter: 300,
            threads: 1);
    }

    [Fact]
    public void Samples_wait_in_memory_while_the_disk_fails()
    {
        File.WriteAllText(_folder.File("history"), "in the way");
        var history = Filled(new SampleHistory(_folder.File("history"), _log), Day[..50]);
        Assert.Equal(Day[..50], All(history));
        Assert.Single(_log.Lines.All);

        File.Delete(_folder.File("history"));
        Filled(history, Day[50..60]);

        Assert.Equal(Day[..60], All(new SampleHistory(_folder.File("history"), _log)));
    }

    public void Dispose() => _folder.Dispose();

    private static List<Sample> All(SampleHistory history) => [.. history.Read().SelectMany(samples => samples)];

    private static SampleHistory Filled(SampleHistory history, Sample[] samples)
    {
        Array.ForEach(samples, sample => history.Add(sample));
        return history;
    }
}

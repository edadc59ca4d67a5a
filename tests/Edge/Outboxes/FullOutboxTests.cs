using Microsoft.Extensions.Logging.Abstractions;
using Reefer.Edge.Outboxes;
using Reefer.Edge.Tests.Harness;
using Reefer.Telemetry.Samples;

namespace Reefer.Edge.Tests.Outboxes;

public sealed class FullOutboxTests
{
    [Theory]
    [InlineData(2, 1)]
    [InlineData(8, 5)]
    [InlineData(24, 15)]
    public void A_full_outbox_packs_then_thins_from_the_oldest_on_and_counts_what_it_gave_up(int days, int widestMinutes)
    {
        using var folder = new TemporaryFolder();
        var options = new OutboxOptions(folder.Path) { MostBytes = 160 * 1024, SyncToDisk = false };
        var log = new RecordedLog();
        var taken = Noisy(days * 1440);
        List<Thinning> told = [];
        using (var file = OutboxFile.Open(options, Rig.Container))
        {
            var outbox = new Outbox(file, log);
            foreach (var samples in taken.Chunk(3))
            {
                outbox.Add(samples);
                outbox.Seal(Lane.Samples);
                told.AddRange(outbox.MakeRoom() is { } thinning ? [thinning] : []);
                outbox.Commit();
            }

            var kept = Held(outbox);
            outbox.Acknowledge(Lane.Samples, long.MaxValue);
            told.AddRange(outbox.MakeRoom() is { } last ? [last] : []);

            Assert.Subset(taken.ToHashSet(), kept.ToHashSet());
            Assert.Equal((taken[0], taken[^1]), (kept[0], kept[^1]));
            Assert.Equal(widestMinutes, kept.Zip(kept.Skip(1), (one, next) => (next.Time - one.Time).TotalMinutes).Max());
            Assert.Equal(taken.Length - kept.Length, told.Sum(thinning => thinning.Lost));
        }

        Assert.InRange(told.Count, 0, days + 1);
        Assert.Empty(log.Lines.All);
        Assert.InRange(new FileInfo(folder.File(OutboxFile.Name)).Length, 0, options.MostBytes);
    }

    [Fact]
    public async Task The_shore_is_told_of_thinning()
    {
        await using var rig = await Rig.StartAsync(options => options with { Outbox = options.Outbox with { MostBytes = 64 * 1024 } });
        rig.Link.Cut();
        rig.Sail(2 * 1440);
        rig.Link.Mend();

        Assert.Contains("One in every 5 minutes remains", (await rig.EventsAsync()).First(one => one.Kind == "outbox-thinned").Text);
    }

    // What a power cut leaves of a commit that had not been synced: any first part of its bytes, and then nothing or rubbish.
    [Fact]
    public void A_power_cut_at_any_byte_of_a_commit_costs_that_commit_at_most()
    {
        using var folder = new TemporaryFolder();
        using var file = OutboxFile.Open(new OutboxOptions(folder.Path), Rig.Container);
        var outbox = new Outbox(file, NullLogger.Instance);
        var taken = Noisy(60);
        var synced = Array.ConvertAll(taken, sample =>
        {
            outbox.Add([sample]);
            outbox.Commit();
            return (int)new FileInfo(file.Path + "-wal").Length;
        });
        var log = File.ReadAllBytes(file.Path + "-wal");
        var random = new Random(1);

        for (var cut = 0; cut < 60; cut++)
        {
            using var left = new TemporaryFolder();
            var (length, rubbish) = (random.Next(log.Length), new byte[cut % 2 * 5000]);
            random.NextBytes(rubbish);
            File.Copy(file.Path, left.File(OutboxFile.Name));
            File.WriteAllBytes(left.File(OutboxFile.Name + "-wal"), [.. log[..length], .. rubbish]);

            using var reopened = OutboxFile.Open(new OutboxOptions(left.Path) { SyncToDisk = false }, Rig.Container);
            Assert.Null(reopened.Trouble);
            Assert.Equal(taken[..synced.Count(end => end <= length)], Held(new Outbox(reopened, NullLogger.Instance)));
        }
    }

    private static Sample[] Held(Outbox outbox) => [.. outbox.Oldest(Lane.Samples, int.MaxValue).SelectMany(EntryFormat.Samples)];

    private static Sample[] Noisy(int minutes)
    {
        var random = new Random(1);
        return [.. Enumerable.Range(0, minutes).Select(minute =>
        {
            var sample = new Sample(Rig.Midnight.AddMinutes(minute));
            for (var channel = Channel.SupplyC; channel <= Channel.EconomizerPct; channel++)
            {
                sample[channel] = 5 + (random.Next(200) / 100.0);
            }

            return sample.Rounded();
        })];
    }
}

using CsCheck;
using Reefer.Cloud.Core.Ingest;
using Reefer.Cloud.Tests.Rig;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;
using static Reefer.Cloud.Tests.Rig.Shore;

namespace Reefer.Cloud.Tests.Storage.Contract;

public sealed class SampleContractTests : StoreContract
{
    [Theory]
    [MemberData(nameof(PagedStores))]
    public async Task Batches_in_any_order_leave_the_first_sample_of_each_time(string kind)
    {
        var store = await OpenAsync(kind);
        var random = new PCG(1, 7);
        var runs = Gen.Select(Gen.Int[0, 1500], Gen.Int[1, 500], (first, count) => Enumerable.Range(first, count).ToArray());
        var histories = Gen.OneOf(runs, Gen.Int[0, 2000].Array[1, 90]).Array[4, 10];
        for (var run = 0; run < 6; run++)
        {
            var container = ContainerNumber.FromSerial("TSTU", run);
            SortedDictionary<int, Sample> model = [];
            foreach (var (number, minutes) in histories.Generate(random, null, out _).Index())
            {
                var batch = minutes.Select(minute => Readings.At(Minute(minute), number)).ToArray();
                var added = minutes.Zip(batch).Count(pair => model.TryAdd(pair.First, pair.Second));
                Assert.Equal(added, await store.Samples.AddAsync(container, batch, default));
            }

            var summary = (await store.Containers.FindAsync(container, default))!;
            Assert.Equal(model.Values, await store.Samples.ReadAsync(container, TimeRange.All, int.MaxValue, default));
            Assert.Equal(
                model.Where(pair => pair.Key is >= 600 and <= 1200).Select(pair => pair.Value).Take(300),
                await store.Samples.ReadAsync(container, new(Minute(600), Minute(1200)), 300, default));
            Assert.Equal(
                (model.Count, model.Values.First().Time, model.Values.Last()), (summary.SampleCount, summary.First, summary.Latest));
        }
    }

    [Theory]
    [MemberData(nameof(Stores))]
    public async Task A_batch_of_more_than_one_transaction_is_stored_whole_between_the_samples_that_are_there(string kind)
    {
        var store = await OpenAsync(kind);
        var all = Minutes(0, 20_000);
        await store.Samples.AddAsync(Box, [.. all.Where((_, index) => index % 4 == 0)], default);

        Assert.Equal(15_000, await store.Samples.AddAsync(Box, all, default));
        Assert.Equal(all, await store.Samples.ReadAsync(Box, TimeRange.All, int.MaxValue, default));
    }

    [Theory]
    [MemberData(nameof(Stores))]
    public async Task Five_reads_back_as_a_double_NaN_as_absent_and_any_time_as_UTC(string kind)
    {
        var store = await OpenAsync(kind);
        var time = new DateTimeOffset(2026, 3, 1, 9, 30, 0, 250, TimeSpan.FromHours(5.5));
        await store.Samples.AddAsync(Box, [new(time) { [Channel.SupplyC] = 5.0, [Channel.ReturnC] = double.NaN }], default);

        var read = Assert.Single(await store.Samples.ReadAsync(Box, new(time, time), 1, default));
        Assert.Equal((5.0, null, time, TimeSpan.Zero), (read[Channel.SupplyC], read[Channel.ReturnC], read.Time, read.Time.Offset));
        Assert.Equal(time, (await store.Diagnoses.FindBacklogAsync(Box, default))!.Newest);
    }

    [Theory]
    [MemberData(nameof(Stores))]
    public async Task Writers_at_once_count_each_sample_once(string kind)
    {
        var store = await OpenAsync(kind);
        var writers = Enumerable.Range(0, 6).Select(writer => store.Samples.AddAsync(Box, Minutes(writer * 100, 200), default));

        Assert.Equal(700, (await Task.WhenAll(writers)).Sum());
        Assert.Equal(Minutes(0, 700), await store.Samples.ReadAsync(Box, TimeRange.All, 1000, default));
        Assert.Equal(1, (await store.Containers.CountAsync(Start, default)).Values.Sum());
    }

    [Theory]
    [MemberData(nameof(Stores))]
    public async Task Removing_old_samples_keeps_all_later_ones_and_leaves_room_for_late_ones(string kind)
    {
        var store = await OpenAsync(kind);
        await store.Samples.AddAsync(Box, Minutes(0, 1000), default);
        await store.Samples.RemoveThroughAsync(Box, Minute(600), default);

        var left = await store.Samples.ReadAsync(Box, TimeRange.All, 1000, default);
        Assert.InRange(left.Count, 399, 660);
        Assert.Equal(Minutes(1000 - left.Count, left.Count), left);

        await store.Samples.RemoveThroughAsync(Box, Minute(990), default);
        Assert.Equal(3, await store.Samples.AddAsync(Box, Minutes(10, 3), default));
        Assert.Equal(Minutes(10, 3), await store.Samples.ReadAsync(Box, TimeRange.All, 3, default));
    }

    [Theory]
    [MemberData(nameof(PagedStores))]
    public async Task Events_are_kept_once_and_paged_newest_first_whatever_their_kind_is_called(string kind)
    {
        var store = await OpenAsync(kind);
        UnitEvent[] events =
        [
            new(Minute(2), "a", new string('€', 4000)), new(Minute(1), "é/#?'", "x"), new(Minute(1), "fallback-2", "x"),
            new(Minute(1), "fallback", "x"), .. Enumerable.Range(0, 110).Select(index => new UnitEvent(Minute(-index), "door", "x")),
        ];
        await store.Events.AddAsync(Box, events[1..3], default);
        await store.Events.AddAsync(Box, [.. events.Reverse().Select(one => one == events[1] ? one with { Text = "y" } : one)], default);

        Assert.Equal(events[..3], await store.Events.ListAsync(Box, null, 3, default));
        Assert.Equal(events[3..], await store.Events.ListAsync(Box, new(Minute(1), "fallback-2"), 1000, default));
        Assert.Empty(await store.Events.ListAsync(Other, null, 3, default));
    }
}

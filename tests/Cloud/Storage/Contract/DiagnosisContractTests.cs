using Reefer.Cloud.Core.Diagnoses;
using Reefer.Cloud.Core.Ingest;
using Reefer.Cloud.Tests.Rig;
using Reefer.Diagnostics;
using Reefer.Models.Profiles;
using Reefer.Telemetry;
using Reefer.Telemetry.Samples;
using Reefer.Telemetry.Trips;
using static Reefer.Cloud.Tests.Rig.Shore;

namespace Reefer.Cloud.Tests.Storage.Contract;

public sealed class DiagnosisContractTests : StoreContract
{
    [Theory]
    [MemberData(nameof(Stores))]
    public async Task What_arrives_during_a_diagnosis_stays_to_be_done(string kind)
    {
        var store = await OpenAsync(kind);
        await store.Samples.AddAsync(Box, Minutes(10, 10), default);
        var backlog = (await store.Diagnoses.FindBacklogAsync(Box, default))!;
        await store.Samples.AddAsync(Box, Minutes(5, 1), default);

        Assert.Equal([Box], await store.Diagnoses.CompleteAsync(Box, backlog, NoProgress, ResultOf(backlog), default));
        Assert.Contains(Box, await store.Diagnoses.ListBehindAsync(default));
        Assert.True((await store.Diagnoses.FindBacklogAsync(Box, default))!.Earliest <= Minute(5));
        Assert.Empty(await ConcludeAsync(store, Box));
        Assert.Null(await store.Diagnoses.FindBacklogAsync(Box, default));

        for (var minute = 20; minute < 60; minute++)
        {
            await store.Samples.AddAsync(Box, Minutes(minute, 1), default);
        }

        Assert.InRange((await store.Diagnoses.FindBacklogAsync(Box, default))!.Earliest, Minute(19).AddMilliseconds(1), Minute(20));
    }

    [Theory]
    [MemberData(nameof(Stores))]
    public async Task Of_two_workers_on_one_backlog_the_second_writes_nothing(string kind)
    {
        var store = await OpenAsync(kind);
        await store.Samples.AddAsync(Box, Minutes(0, 10), default);
        var backlog = (await store.Diagnoses.FindBacklogAsync(Box, default))!;
        var next = await store.Diagnoses.SaveProgressAsync(Box, backlog, NoProgress, default);
        var alerting = ResultOf(backlog) with { ChangedAlerts = [AlertOf(Box, 5)] };

        await Assert.ThrowsAsync<DiagnosisConflictException>(() => store.Diagnoses.SaveProgressAsync(Box, backlog, NoProgress, default));
        await Assert.ThrowsAsync<DiagnosisConflictException>(
            () => store.Diagnoses.CompleteAsync(Box, backlog, NoProgress, alerting, default));
        Assert.Empty(await store.Alerts.ReadAsync(Box, default));
        await store.Diagnoses.CompleteAsync(Box, next, NoProgress, alerting, default);
        Assert.Single(await store.Alerts.ReadAsync(Box, default));
    }

    [Theory]
    [MemberData(nameof(Stores))]
    public async Task A_replay_of_months_replaces_all_that_came_after_its_start(string kind)
    {
        var store = await OpenAsync(kind);
        SavedDiagnosis Day(int day, byte mark) => new(Minute(day * 1440), [mark]);
        InferredTrip Trip(int start, int? settled) => new(new(Minute(start)), settled is { } at ? Minute(at) : null);
        await store.Samples.AddAsync(Box, Minutes(200_000, 1), default);
        await ConcludeAsync(store, Box, progress: new(
            null,
            Minutes(0, 15_000),
            [.. Enumerable.Range(0, 12).Select(day => Day(day, 1))],
            [Trip(0, 50), Trip(2000, 2500), Trip(9000, null)]));
        await store.Samples.AddAsync(Box, Minutes(1500, 1), default);
        await ConcludeAsync(store, Box, progress: new(Minute(1440), Minutes(1441, 300, supplyC: 4), [Day(2, 2)], [Trip(1600, null)]));

        Assert.Equal(
            [.. Minutes(0, 1441), .. Minutes(1441, 300, supplyC: 4)],
            await store.Diagnoses.ReadExpectedAsync(Box, TimeRange.All, int.MaxValue, default));
        Assert.Equal([Minute(0), Minute(1600)], (await store.Trips.ReadInferredAsync(Box, default)).Select(trip => trip.Start));
        Assert.Equal([2], (await store.Diagnoses.FindStateBeforeAsync(Box, Minute(100_000), default))!.State);
        Assert.Equal(Minute(0), (await store.Diagnoses.FindStateBeforeAsync(Box, Minute(2880), default))!.Through);
        Assert.Null(await store.Diagnoses.FindStateBeforeAsync(Box, Minute(0), default));
    }

    [Theory]
    [MemberData(nameof(Stores))]
    public async Task A_state_of_several_properties_reads_back_whole_and_old_checkpoints_are_thinned(string kind)
    {
        var store = await OpenAsync(kind);
        var state = new byte[200_000];
        new Random(1).NextBytes(state);
        await store.Samples.AddAsync(Box, Minutes(50 * 1440, 1), default);
        await ConcludeAsync(
            store,
            Box,
            result => result with { Saved = result.Saved with { State = state } },
            new(null, [], [.. Enumerable.Range(0, 50).Select(day => new SavedDiagnosis(Minute(day * 1440), [1]))], []));

        Assert.Equal(state, (await store.Diagnoses.FindStateBeforeAsync(Box, DateTimeOffset.MaxValue, default))!.State);
        List<int> kept = [];
        for (var before = Minute(50 * 1440); await store.Diagnoses.FindStateBeforeAsync(Box, before, default) is { } checkpoint;)
        {
            kept.Add(((before = checkpoint.Through) - Start).Days);
        }

        // The first day is the 20,532nd since 1970.
        Assert.Equal([49, 48, 44, 40, 28, 12], kept);
    }

    [Theory]
    [MemberData(nameof(PagedStores))]
    public async Task Sisters_are_the_same_owners_neighbours_and_a_new_one_has_them_judged_again(string kind)
    {
        var store = await OpenAsync(kind);
        var twin = new Diagnosis(UnitProfile.StarCool);
        Array.ForEach(Voyages.Individual(1), sample => twin.Observe(sample));
        ContainerNumber[] boxes = [.. new[] { 5, 100, 99_999 }.Select(serial => ContainerNumber.FromSerial("TSTU", serial))];
        async Task<IReadOnlyList<ContainerNumber>> SummarizeAsync(ContainerNumber container, int minute = 0)
        {
            await store.Samples.AddAsync(container, Minutes(minute, 1), default);
            return await ConcludeAsync(store, container, result => result with { Summary = twin.Summary });
        }

        Assert.Empty(await SummarizeAsync(ContainerNumber.FromSerial("TSUU", 6)));
        Assert.Empty(await SummarizeAsync(boxes[0]));
        Assert.Equal([boxes[0]], await SummarizeAsync(boxes[2]));
        Assert.Equal([boxes[0], boxes[2]], await SummarizeAsync(boxes[1]));
        Assert.Empty(await SummarizeAsync(boxes[1], minute: 1));

        Assert.True(Json.AreAlike([twin.Summary!, twin.Summary!], await store.Diagnoses.ReadSistersAsync(boxes[1], false, default)));
        Assert.Empty(await store.Diagnoses.ReadSistersAsync(boxes[1], true, default));
        await ConcludeAsync(store, boxes[0]);
        Assert.Equal([boxes[2]], (await store.Diagnoses.ListReviewsAsync(default)).Select(review => review.Container));
    }

    [Theory]
    [MemberData(nameof(Stores))]
    public async Task Entered_trips_change_together_and_make_a_review_due(string kind)
    {
        var store = await OpenAsync(kind);
        await store.Samples.AddAsync(Box, Minutes(0, 1), default);
        await ConcludeAsync(store, Box);
        Trip[] trips = [.. Enumerable.Range(1, 120).Select(day => new Trip(Minute(day * 1440)) { End = Minute((day * 1440) + 60) })];
        await store.Trips.UpdateAsync(Box, _ => trips, default);
        await store.Trips.UpdateAsync(Box, held => [held[1] with { End = null }, .. held.Skip(2)], default);
        await Assert.ThrowsAsync<BadInputException>(() => store.Trips.UpdateAsync(Box, _ => throw new BadInputException("No."), default));

        Assert.True(Json.AreAlike([trips[1] with { End = null }, .. trips[2..]], await store.Trips.ReadEnteredAsync(Box, default)));
        foreach (var (time, first) in new[] { (DateTimeOffset.MinValue, 1), (trips[3].Start, 3), (trips[4].Start.AddMilliseconds(-1), 3) })
        {
            var from = await store.Trips.ReadFromAsync(Box, time, default);
            Assert.Equal(trips[first..].Select(trip => trip.Start), from.Select(trip => trip.Start));
        }

        Assert.True(await store.Diagnoses.FindBacklogAsync(Box, default) is { LastReview: > 0 } due && due.Earliest > due.Newest);
    }
}

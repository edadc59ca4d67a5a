using System.Diagnostics.Metrics;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Time.Testing;
using Reefer.Cloud.Core;
using Reefer.Cloud.Core.Alerts;
using Reefer.Cloud.Core.Maintenance;
using Reefer.Cloud.Core.Records;
using Reefer.Cloud.Tests.Storage.Contract;
using Reefer.Diagnostics.Findings;
using Reefer.Models.Faults;
using Reefer.Models.Profiles;
using Reefer.Telemetry.Samples;
using static Reefer.Cloud.Tests.Rig.Shore;

namespace Reefer.Cloud.Tests.Core.Maintenance;

public sealed class JobStoreTests : StoreContract
{
    private const string Id = "CSQU3054383-1";

    private static readonly Meter Meter = new("tests");

    private readonly FakeTimeProvider _clock = new(Start);

    [Theory]
    [MemberData(nameof(PagedStores))]
    public async Task The_queue_is_paged_by_risk_and_time_left_and_outcomes_are_counted_by_fault(string kind)
    {
        var store = await OpenAsync(kind);
        double[] days = [30, 9, 1, 4, 0];
        var boxes = days.Select((_, serial) => ContainerNumber.FromSerial("TSTU", serial + 1)).ToList();
        await Task.WhenAll(boxes.Zip(days, (box, least) =>
            Findings.PutAsync(store, box, 0, FindingAt(0) with { DaysToFailure = new(least, null) })));
        await RoundAsync(store);
        var (queue, desk) = (new JobQueue(new(store.Records, _clock)), new JobDesk(store, _clock));

        var (first, next) = await queue.ListAsync(JobLists.Open, null, null, 3, default);
        var (rest, end) = await queue.ListAsync(JobLists.Open, null, next, 3, default);
        Assert.Equal([0, 1, 4, 9, 30], first.Concat(rest).Select(job => job.Finding.DaysToFailure!.Least));
        Assert.Null(end);
        Assert.Equal(boxes[3].Value, Assert.Single((await queue.ListAsync(JobLists.Open, "000004", null, 3, default)).Jobs).Container);

        await desk.CloseAsync(first[0].Id, 1, "condenser-fouling", null, "Ana", default);
        await desk.CloseAsync(first[1].Id, 1, "nothing", null, "Ana", default);
        await desk.CloseAsync(first[1].Id, 2, "condenser-fan", null, "Ana", default);
        await desk.CloseAsync(first[2].Id, 1, "nothing", null, "Ana", default);
        await Findings.PutAsync(store, boxes[0], 1, FindingAt(0) with { Cleared = Minute(1) });
        await RoundAsync(store);

        var fouling = Assert.Single((await queue.HitRateAsync(default)).ByFault);
        Assert.Equal((new Hits(1, 1, 1, 1), new FoundInstead("condenser-fan", 1)), (fouling.Hits, fouling.FoundInstead.Single()));
        var counts = await queue.CountAsync(default);
        Assert.Equal((1, 1, 1, 3), (counts.Open, counts.Unacknowledged, counts.ByRisk[CargoRisk.High], counts.Waiting));
    }

    [Theory]
    [MemberData(nameof(Stores))]
    public async Task Workers_at_once_open_one_job_and_of_people_at_once_one_closes_it_and_every_comment_stays(string kind)
    {
        var store = await OpenAsync(kind);
        var (book, desk) = (new JobBook(store.Records, _clock), new JobDesk(store, _clock));
        await Findings.PutAsync(store, Box, 0, FindingAt(0));
        var four = Enumerable.Range(0, 4).ToList();

        await Task.WhenAll(four.Select(_ => Keeper(store).FollowAsync(Box, default)));
        var refusals = await Task.WhenAll(four.Select(one =>
            Record.ExceptionAsync(() => desk.CloseAsync(Id, 1, Closing.Choices[one], null, "Ana", default)).AsTask()));
        await Task.WhenAll(four.Select(one => desk.CommentAsync(Id, new string('é', JobDesk.LongestText), $"{one}", default)));

        Assert.Equal(3, refusals.OfType<JobConflictException>().Count());
        var history = await book.HistoryAsync(Assert.Single(await book.ReadAsync(Box, null, 9, default)).Value, default);
        Assert.Equal(Enumerable.Range(1, 6), history.Select(step => step.Number));
        Assert.Equal(["0", "1", "2", "3"], history[2..].Select(step => step.By).Order());
        Assert.Single(await book.Lists.ListAsync(JobLists.Outcomes, null, 9, default));
        Assert.Empty(await book.Lists.ListAsync(JobLists.Open, null, 9, default));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(4)]
    public async Task A_crash_within_a_change_leaves_the_job_in_one_list_and_the_round_mends_the_counts(int writes)
    {
        var store = await OpenAsync(Sqlite);
        var book = new JobBook(store.Records, _clock);
        await Findings.PutAsync(store, Box, 0, FindingAt(0));
        await RoundAsync(store);
        var held = (await book.FindAsync(Id, default))!;
        var closed = held.Value with { State = JobState.Waiting, Closing = new("Ana", Start, "nothing", null, Fault.Heater, null) };

        var dying = new JobBook(new DyingRecords(store.Records, writes), _clock);
        await Assert.ThrowsAsync<IOException>(() => dying.TryWriteAsync(held, closed.After(StepKind.Closed, Start), default));

        var (queue, landed) = (new JobQueue(book), writes == 4 ? 1 : 0);
        async Task<int> ListedAsync(string list) => (await queue.ListAsync(list, null, null, 9, default)).Jobs.Count;
        Assert.Equal((1 - landed, landed), (await ListedAsync(JobLists.Open), await ListedAsync(JobLists.Waiting)));
        _clock.Advance(TimeSpan.FromHours(2));
        await RoundAsync(store);
        var counts = await queue.CountAsync(default);
        Assert.Equal((1 - landed, landed, landed), (counts.Open, counts.Waiting, (await queue.HitRateAsync(default)).Overall.Closed));
    }

    [Fact]
    public async Task A_job_in_which_nothing_was_found_twice_rests_until_the_fault_gets_worse()
    {
        var store = await OpenAsync(Sqlite);
        var (book, desk) = (new JobBook(store.Records, _clock), new JobDesk(store, _clock));
        async Task<Job> FollowAsync(int minute, Severity severity)
        {
            await Findings.PutAsync(store, Box, minute, FindingAt(0) with { Severity = severity });
            await Keeper(store).FollowAsync(Box, default);
            return (await book.FindAsync(Id, default))!.Value;
        }

        await FollowAsync(0, Severity.Mild);
        await desk.CloseAsync(Id, 1, "nothing", null, "Ana", default);
        var held = (await book.FindAsync(Id, default))!;
        await book.TryWriteAsync(held, JobRules.Checked(held.Value, new(RepairVerdict.StillThere, ""), Start, Start), default);
        await desk.CloseAsync(Id, (await FollowAsync(1, Severity.Mild)).Version, "nothing", null, "Ben", default);

        Assert.Equal(JobState.Dismissed, (await FollowAsync(2, Severity.Mild)).State);
        Assert.Equal(JobState.Open, (await FollowAsync(3, Severity.Moderate)).State);
    }

    [Fact]
    public async Task Acknowledging_an_alert_acknowledges_its_job()
    {
        var store = await OpenAsync(Sqlite);
        await Findings.PutAsync(store, Box, 0, FindingAt(0));
        await new AlertAcknowledgements(store.Records, _clock).AcknowledgeAsync(AlertOf(Box, 0), "Ana", default);

        await RoundAsync(store);

        Assert.Equal("Ana", (await new JobBook(store.Records, _clock).FindAsync(Id, default))!.Value.Acknowledged!.By);
    }

    private JobKeeper Keeper(IStore store) => new(store, UnitProfile.StarCool, _clock, new(Meter), NullLogger.Instance);

    private Task RoundAsync(IStore store) => new MaintenanceJob(store, Keeper(store), _clock).RunAsync(default);

    /// <summary>Takes so many writes, and fails at all after them.</summary>
    private sealed class DyingRecords(IRecordStore records, int writes) : IRecordStore
    {
        private int _left = writes;

        private IRecordStore Writing => _left-- > 0 ? records : throw new IOException("The process has died.");

        public Task<Stored<string>?> FindAsync(RecordAddress address, CancellationToken cancellation) =>
            records.FindAsync(address, cancellation);

        public async Task<string?> InsertAsync(RecordAddress address, string document, CancellationToken cancellation) =>
            await Writing.InsertAsync(address, document, cancellation);

        public Task<string?> ReplaceAsync(RecordAddress address, string document, string revision, CancellationToken cancellation) =>
            Writing.ReplaceAsync(address, document, revision, cancellation);

        public Task<bool> DeleteAsync(RecordAddress address, string? revision, CancellationToken cancellation) =>
            Writing.DeleteAsync(address, revision, cancellation);

        public Task<IReadOnlyList<Stored<string>>> ListAsync(
            string kind, string partition, KeyRange range, int limit, CancellationToken cancellation) =>
            records.ListAsync(kind, partition, range, limit, cancellation);
    }
}

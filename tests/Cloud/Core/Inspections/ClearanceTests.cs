using Microsoft.Extensions.Time.Testing;
using Reefer.Cloud.Core.Fleet;
using Reefer.Cloud.Core.Inspections;
using Reefer.Cloud.Tests.Storage.Contract;
using Reefer.Diagnostics.Inspections;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Tests.Core.Inspections;

public sealed class ClearanceTests : StoreContract
{
    private static readonly ContainerNumber[] Boxes =
        [.. Enumerable.Range(0, 8).Select(serial => ContainerNumber.FromSerial("TSTU", serial))];

    private readonly FakeTimeProvider _clock = new(Minute(300));

    [Theory]
    [MemberData(nameof(PagedStores))]
    public async Task Only_a_box_that_is_heard_from_and_whose_pass_holds_can_go_out(string kind)
    {
        var store = await OpenAsync(kind);
        var clearances = new Clearances(store, _clock);
        await Task.WhenAll(Boxes[..7].Select(box => store.Samples.AddAsync(box, Minutes(box == Boxes[3] ? 0 : 290, 1), default)));
        await Task.WhenAll(Boxes[..4].Select(box => ConcludeAsync(store, box)));
        await ConcludeAsync(store, Boxes[4], result => result with { Inspection = result.Inspection with { Expires = Minute(295) } });
        Inspection Given(Verdict verdict, string name) => new(verdict, [new("type", Verdict.Passed, ""), new(name, verdict, "")]);
        await ConcludeAsync(store, Boxes[5], result => result with { Inspection = Given(Verdict.Check, "heater") });
        var failed = Given(Verdict.Failed, "condenser");
        await ConcludeAsync(store, Boxes[6], result => result with { Findings = [FindingAt(9)], Inspection = failed });
        await store.Containers.SetOnlineAsync(Boxes[7], true, default);

        async Task<List<string>> ListAsync(bool? ready, string? search = null)
        {
            var (found, after) = (new List<Clearance>(), (FleetPosition?)null);
            do
            {
                (var page, after) = await clearances.ListAsync(ready, search, after, 2, default);
                found.AddRange(page);
            }
            while (after is not null);
            return found.ConvertAll(box => $"{box.Container[9]} {(box.Ready ? "ready" : box.Reasons[0].Name)}");
        }

        // Tables learn of a lapse from a periodic job, which has not run yet.
        Assert.Equal(["0 ready", "1 ready", "2 ready"], await ListAsync(ready: true));
        foreach (var lapse in Enum.GetValues<Lapse>())
        {
            await Lapses.MarkAsync(store.Containers, lapse, _clock.GetUtcNow(), _ => Task.CompletedTask, default);
        }

        Assert.Equal(["6 condenser", "3 silent", "7 no-data", "4 validity", "5 heater"], await ListAsync(ready: false));
        Assert.Equal(8, (await ListAsync(ready: null)).Count);
        Assert.Equal(["0 ready", "1 ready", "2 ready"], await ListAsync(ready: true, "tstu"));
        Assert.Equal(["3 silent"], await ListAsync(ready: null, "000003"));
        Assert.Equal(new(8, 3, 5, 2, 6), await clearances.SummarizeAsync(default));
        await clearances.AssumeAsync(new(3.5), default);
        Assert.Equal(10.5, (await clearances.SummarizeAsync(default)).HoursSaved);
    }

    [Fact]
    public async Task A_pass_does_not_cover_hours_that_have_not_been_diagnosed()
    {
        var store = await OpenAsync(Sqlite);
        await store.Samples.AddAsync(Boxes[0], Minutes(0, 1), default);
        await ConcludeAsync(store, Boxes[0]);
        await store.Samples.AddAsync(Boxes[0], Minutes(290, 1), default);
        var clearances = new Clearances(store, _clock);

        Assert.Empty((await clearances.ListAsync(true, null, null, 9, default)).Items);
        Assert.Equal("stale", (await clearances.ListAsync(null, null, null, 9, default)).Items.Single().Reasons.Single().Name);
    }
}

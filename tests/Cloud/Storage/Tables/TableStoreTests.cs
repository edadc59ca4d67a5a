using Azure;
using Azure.Core;
using Reefer.Cloud.Core.Fleet;
using Reefer.Cloud.Core.Ingest;
using Reefer.Cloud.Core.Records;
using Reefer.Cloud.Storage.Accounts;
using Reefer.Cloud.Storage.Tables;
using Reefer.Cloud.Storage.Tables.Rows;
using Reefer.Telemetry;
using Reefer.Telemetry.Samples;
using Reefer.Tests.Azurite;
using static Reefer.Cloud.Tests.Rig.Shore;
using static Reefer.Cloud.Tests.Storage.Contract.StoreContract;

namespace Reefer.Cloud.Tests.Storage.Tables;

public sealed class TableStoreTests
{
    [Fact]
    public async Task A_writer_that_dies_at_any_request_leaves_nothing_that_repeating_it_does_not_mend()
    {
        var (account, wire) = await AccountAsync();
        var store = await TableStore.OpenAsync(account, default);
        async Task WorkAsync(ContainerNumber container)
        {
            await store.Samples.AddAsync(container, Minutes(0, 200), default);
            if (await store.Diagnoses.FindBacklogAsync(container, default) is not null)
            {
                await ConcludeAsync(
                    store, container, result => result with { Findings = [FindingAt(9)], ChangedAlerts = [AlertOf(container, 9)] });
            }
        }

        var boxes = 0;
        for (var died = true; died;)
        {
            var container = ContainerNumber.FromSerial("TSTU", ++boxes);
            wire.FailsFromWrite = wire.Writes + boxes;
            died = await Record.ExceptionAsync(() => WorkAsync(container)) is RequestFailedException;
            wire.FailsFromWrite = int.MaxValue;
            await WorkAsync(container);
            Assert.Equal(Minutes(0, 200), await store.Samples.ReadAsync(container, TimeRange.All, 1000, default));
        }

        Assert.True(boxes > 8);
        Assert.Equal([boxes, 0, 0, 0], (await store.Containers.CountAsync(Start, default)).Values);
        Assert.Equal(boxes, (await store.Containers.ListAsync(Start, null, 100, default)).Count);
        Assert.Equal(boxes, (await store.Containers.ListLapsedAsync(Lapse.Silence, Minute(400), 100, default)).Count);
        Assert.Equal(
            (boxes, boxes), ((await store.Alerts.ListAsync(true, null, 100, default)).Count, await store.Alerts.CountOpenAsync(default)));
    }

    [Fact]
    public async Task A_batch_takes_two_requests_and_a_page_of_the_fleet_no_more_as_the_fleet_grows()
    {
        var (account, wire) = await AccountAsync();
        var store = await TableStore.OpenAsync(account, default);
        async Task<int> RequestsAsync(Func<Task> work)
        {
            var before = wire.Requests;
            await work();
            return wire.Requests - before;
        }

        for (var serial = 0; serial < 24; serial++)
        {
            await store.Containers.SetOnlineAsync(ContainerNumber.FromSerial("TSTU", serial), true, default);
        }

        await store.Samples.AddAsync(Box, Minutes(0, 120), default);
        Assert.Equal(2, await RequestsAsync(() => store.Samples.AddAsync(Box, Minutes(120, 15), default)));
        Assert.Equal(8 + 2, await RequestsAsync(() => store.Containers.ListAsync(Start, null, 2, default)));
        Assert.Equal(8, await RequestsAsync(() => store.Containers.CountAsync(Start, default)));
        Assert.Equal(1 + 1, await RequestsAsync(() => store.Containers.RangeAsync(KeyRange.Prefix("CSQU"), 10, default)));
    }

    [Fact]
    public async Task The_tables_of_a_newer_release_are_refused()
    {
        var (account, _) = await AccountAsync();
        await TableStore.OpenAsync(account, default);
        await new Table(account.Table("Indexes"))
            .PutAsync(Row.OfDocument(TableStore.SchemaPartition, TableStore.SchemaKey, TableStore.SchemaVersion + 1), default);

        Assert.Contains(
            "newer release", (await Assert.ThrowsAsync<BadInputException>(() => TableStore.OpenAsync(account, default))).Message);
    }

    [Fact]
    public async Task A_wrong_key_is_explained_and_not_repeated()
    {
        Assert.SkipUnless(Emulator.IsInstalled, Emulator.Missing);
        var parts = (await Emulator.ConnectionAsync()).Split(';').Where(part => !part.StartsWith("AccountKey", StringComparison.Ordinal));
        var account = StorageAccount.Parse(string.Join(';', parts.Append("AccountKey=d3Jvbmc=")));

        var message = (await Assert.ThrowsAsync<BadInputException>(() => TableStore.OpenAsync(account, default))).Message;
        Assert.Contains("refused the sign-in", message);
        Assert.DoesNotContain("d3Jvbmc", message);
    }

    [Theory]
    [InlineData("")]
    [InlineData("hunter2")]
    [InlineData("AccountName=a;AccountKey=hunter2!")]
    [InlineData("http://fleet.table.invalid")]
    [InlineData("https://fleet.blob.invalid")]
    [InlineData("https://fleet.table.invalid/?sig=hunter2")]
    public void What_is_no_connection_is_refused_without_being_repeated(string text) =>
        Assert.DoesNotContain("hunter2", Assert.Throws<BadInputException>(() => StorageAccount.Parse(text, new NoIdentity())).Message);

    [Fact]
    public void An_accounts_URL_gives_its_queues_too() => Assert.Equal(
        "https://fleet.queue.invalid/reefer-work",
        StorageAccount.Parse("https://fleet.table.invalid", new NoIdentity()).Queue("work").Uri.AbsoluteUri);

    private static async Task<(StorageAccount, Wire)> AccountAsync()
    {
        Assert.SkipUnless(Emulator.IsInstalled, Emulator.Missing);
        var wire = new Wire();
        return (await Emulator.NewAccountAsync(wire), wire);
    }

    private sealed class NoIdentity : TokenCredential
    {
        public override AccessToken GetToken(TokenRequestContext requestContext, CancellationToken cancellationToken) =>
            throw new NotSupportedException();

        public override ValueTask<AccessToken> GetTokenAsync(TokenRequestContext requestContext, CancellationToken cancellationToken) =>
            throw new NotSupportedException();
    }
}

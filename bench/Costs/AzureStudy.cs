using System.Globalization;
using System.Text.Json;
using Azure.Data.Tables;
using Microsoft.Extensions.Time.Testing;
using Reefer.Cloud.Core;
using Reefer.Cloud.Storage.Accounts;
using Reefer.Cloud.Storage.Blocks;
using Reefer.Cloud.Storage.Queues;
using Reefer.Cloud.Storage.Tables.Rows;
using Reefer.Control;
using Reefer.Control.Voyages;
using Reefer.Functions.Tests.Rig;
using Reefer.Models.Simulation;
using Reefer.Models.Weather;
using Reefer.Telemetry;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;
using Reefer.Tests.Azurite;

namespace Reefer.Bench.Costs;

/// <summary>
/// What a container's day takes in Azure: every request that the function classes make of Azurite is counted, and every row is weighed.
/// The larger fleets are those counts multiplied.
/// </summary>
internal static class AzureStudy
{
    private const int Boxes = 3, DaysBefore = 4, BatchMinutes = 15, Batches = 1440 / BatchMinutes;

    private static readonly DateTimeOffset Start = new(2026, 3, 2, 0, 0, 0, TimeSpan.Zero);
    private static readonly int[] Fleets = [1000, 100_000, 600_000];

    public static void Run() => RunAsync().GetAwaiter().GetResult();

    private static async Task RunAsync()
    {
        var (wire, broker, clock) = (new Wire(), new RecordedBroker(), new FakeTimeProvider(Start.AddDays(DaysBefore)));
        var options = new ShoreOptions { Clock = clock };
        using var app = await FunctionApp.StartAsync(await Emulator.NewAccountAsync(wire), broker, options);
        using var empty = await FunctionApp.StartAsync(await Emulator.NewAccountAsync(wire), broker, options);
        var fleet = Enumerable.Range(1, Boxes).Select(Sail).ToList();
        Task SendAsync(ContainerNumber box, string leaf, object content) =>
            app.RouteAsync(Topics.Of(box, leaf), JsonSerializer.SerializeToUtf8Bytes(content, Json.Options), clock.GetUtcNow());
        foreach (var (box, samples) in fleet)
        {
            await app.Store.Samples.AddAsync(box, samples[..(DaysBefore * 1440)], default);
            await new WorkQueue(app.Account).AskAsync(WorkItem.Diagnose, box, default);
            await app.DrainAsync();
        }

        Dictionary<string, (double Tables, double Queues)> spent = [];
        async Task CountAsync(string part, Func<Task> work, double weight = 1.0 / Boxes)
        {
            var (all, queues, before) = (wire.Requests, wire.QueueRequests, spent.GetValueOrDefault(part));
            await work();
            (all, queues) = (wire.Requests - all, wire.QueueRequests - queues);
            spent[part] = (before.Tables + (weight * (all - queues)), before.Queues + (weight * queues));
        }

        // One message at a time, which is the most that the host can need: it receives up to 32 at once.
        const string Timers = "Timers, and the forecasts that they send";
        var fixedPerDay = 0.0;
        foreach (var batch in Enumerable.Range(0, Batches))
        {
            clock.Advance(TimeSpan.FromMinutes(BatchMinutes));
            foreach (var (box, samples) in fleet)
            {
                var some = samples.AsSpan((DaysBefore * 1440) + (batch * BatchMinutes), BatchMinutes).ToArray();
                await CountAsync("Ingest", () => SendAsync(box, Topics.TelemetryJson, new { Batch = $"{batch}", Samples = some }));
                await CountAsync("Ingest", () => app.DeliverAsync(QueueNames.Inbox, 1));
                await CountAsync("Diagnosis", () => app.DeliverAsync(QueueNames.Work, 1));
            }

            broker.Sent.Clear();
            await CountAsync(Timers, app.RunTimersAsync);
            await CountAsync(Timers, empty.RunTimersAsync, -1.0 / Boxes);
            while ((await app.Account.Queue(QueueNames.Work).PeekMessagesAsync(1)).Value.Length > 0)
            {
                await CountAsync(Timers, () => app.DeliverAsync(QueueNames.Work, 1));
            }

            foreach (var (box, _) in broker.Sent.Any(sent => sent.Leaf == Topics.Desired) ? fleet : [])
            {
                var version = (await app.Store.Desired.ReadAsync(box, default)).OfferAt(clock.GetUtcNow())?.Version;
                await CountAsync(Timers, () => SendAsync(box, Topics.Reported, new { Version = version, Applied = true }));
                await CountAsync(Timers, () => app.DeliverAsync(QueueNames.Inbox, 1));
            }
        }

        foreach (var job in empty.Shore.Jobs)
        {
            var before = wire.Requests;
            await job.RunAsync(default);
            fixedPerDay += (wire.Requests - before) * (TimeSpan.FromDays(1) / job.Interval);
        }

        Table.Head("Requests for a container's day", "Tables", "Queues");
        spent.ToList().ForEach(part => Table.Row(part.Key, Number(part.Value.Tables), Number(part.Value.Queues)));
        Console.WriteLine($"\nThe timers make {Number(fixedPerDay)} a day for an empty fleet. Functions that failed: {app.Failures}.");
        var (standing, daily) = Weigh(app.Account);
        var (tables, queues) = (spent.Values.Sum(part => part.Tables), spent.Values.Sum(part => part.Queues));
        Table.Head("Containers", "To tables, millions a month", "A second", "To queues, millions a month", "GB after 90 days", "A year");
        foreach (var size in Fleets)
        {
            var perDay = (size * tables) + fixedPerDay;
            double Stored(int days) => size * (standing + (days * daily)) / 1e9;
            double[] figures = [size, perDay * 30 / 1e6, perDay / 86_400, size * queues * 30 / 1e6, Stored(90), Stored(365)];
            Table.Row([.. figures.Select(Number)]);
        }
    }

    private static (ContainerNumber Box, Sample[] Samples) Sail(int serial)
    {
        var scenario = new Scenario(Start, -20, new DailySine(27, 4)).AtSea() with { Seed = serial, Individual = true };
        var samples = new Voyage(scenario, ControllerKind.Pi).Sail(TimeSpan.FromDays(DaysBefore + 1));
        return (ContainerNumber.FromSerial("BNCU", serial), [.. samples]);
    }

    /// <returns>A container's bytes that stay as they are, and those that each day adds.</returns>
    private static (double Standing, double Daily) Weigh(StorageAccount account)
    {
        string[] tables = ["Boxes", "Indexes", "Records"];
        var rows = tables.SelectMany(name => account.Table(name).Query<TableEntity>()).ToLookup(row => row.RowKey.Split(':')[0]);
        double PerSample(string prefix) => rows[prefix].Sum(Billed) / rows[prefix].Sum(row => BlockCodec.Decode(row.Bytes()).Length);
        var (sample, expected, checkpoint) = (PerSample("s"), PerSample("x"), rows["c"].Average(Billed));
        var rest = rows.Where(kind => kind.Key is not ("s" or "x" or "c")).SelectMany(kind => kind).Sum(Billed) / Boxes;
        Table.Head("Bytes of", "A sample", "What the twin expected of it", "A checkpoint", "A container's other rows");
        Table.Row("", Number(sample), Number(expected), Number(checkpoint), Number(rest));

        // Up to five checkpoints are kept of the last 12 days, and then one in 16.
        return (rest + (5 * checkpoint), (1440 * (sample + expected)) + (checkpoint / 16));
    }

    // An estimate: 4 bytes, two for each character of the keys and names, and 12 for each property beside its value.
    private static double Billed(TableEntity row) => 4 + (2 * (row.PartitionKey.Length + row.RowKey.Length)) + row.Size()
        + row.Keys.Where(name => name[0] == 'D').Sum(name => 8 + (2 * name.Length) + 4);

    private static string Number(double value) => value.ToString(value is > 0 and < 100 ? "N1" : "N0", CultureInfo.InvariantCulture);
}

using System.Diagnostics.Metrics;
using System.Globalization;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Time.Testing;
using Reefer.Cli.Demo;
using Reefer.Cli.Tests.Links;
using Reefer.Cloud.Core;
using Reefer.Cloud.Core.Diagnoses;
using Reefer.Cloud.Core.Ingest;
using Reefer.Cloud.Server;
using Reefer.Cloud.Storage.Queues;
using Reefer.Cloud.Storage.Sqlite;
using Reefer.Cloud.Tests.Rig;
using Reefer.Edge.Uplinks;
using Reefer.Functions.Tests.Rig;
using Reefer.Models.Profiles;
using Reefer.Telemetry;
using Reefer.Tests.Azurite;

namespace Reefer.Functions.Tests;

/// <summary>REEFER_DEMO_SIZE="12 6 15" runs it with 12 units for 6 days, with a batch every 15 minutes.</summary>
public sealed class DemoTests(ITestOutputHelper output) : IDisposable
{
    private static readonly DateTimeOffset Start = new(2026, 3, 1, 0, 0, 0, TimeSpan.Zero);
    private static readonly int[] Size = [.. (Environment.GetEnvironmentVariable("REEFER_DEMO_SIZE") ?? "2 5 360").Split(' ')
        .Select(number => int.Parse(number, CultureInfo.InvariantCulture))];

    private readonly TemporaryFolder _folder = new();
    private readonly IReadOnlyList<PlannedUnit> _plan = FleetPlan.Draw(Size[0], seed: 1, Start, null);

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task The_demo_gives_the_same_findings_through_the_functions_as_on_one_machine()
    {
        Assert.SkipUnless(Emulator.IsInstalled, Emulator.Missing);
        var (clock, log, wire) = (new FakeTimeProvider(Start), new RecordedLog(), new Wire());
        using var broker = new Mosquitto(_folder, string.Join(' ', _plan.Select(unit => unit.Container)), Router.SeveralSessions);
        await broker.StartAsync();
        using var link = Router.LinkTo(broker);
        var options = new ShoreOptions { Clock = clock, Forecasts = new ImperfectForecasts(_plan), Loggers = log };
        using var app = await FunctionApp.StartAsync(await Emulator.NewAccountAsync(wire), link, options);
        using var router = new Router(broker, app, clock);
        await router.StartAsync();
        var fleet = new DemoFleet(
            _ => Task.FromResult(new UplinkOptions("127.0.0.1", broker.Port, Mosquitto.Password)),
            async _ =>
            {
                if ((clock.GetUtcNow() - Start).TotalMinutes % Size[2] == 15 % Size[2])
                {
                    await app.RunTimersAsync();
                    await router.IdleAsync();
                }
            },
            clock);

        var azure = await SailAsync(fleet, app.Store, clock, "azure");
        await router.IdleAsync();
        await app.RunTimersAsync();
        azure.Describe(new TestWriter(output));
        output.WriteLine($"{wire.Requests} requests to Azurite.");

        Assert.Equal((Size[0] * Size[1] * 1440, azure.SamplesTaken), (azure.SamplesTaken, azure.SamplesStored));
        Assert.All(azure.Containers, row => Assert.Equal(row.Injected is { } fault ? [fault] : [], row.Found));
        Assert.True(azure.ForecastsApplied >= Size[0] * Size[1]);
        Assert.Equal((0, 0), (app.Failures, await new PoisonQueue(app.Account, QueueNames.Inbox).CountAsync(default)));
        var alerts = await app.Store.Alerts.ListAsync(openOnly: false, null, 100, default);
        Assert.Equal(azure.Containers.Count(row => row.Injected is not null), alerts.Count);
        Assert.All(alerts, alert => Assert.Single(log.Lines, line => line.Contains(alert.Id, StringComparison.Ordinal)));

        var machine = await OnOneMachineAsync();
        machine.Describe(new TestWriter(output));
        Assert.Equal(Text(machine.Containers.Select(row => row.Found)), Text(azure.Containers.Select(row => row.Found)));
        await AssertSameSamplesGiveSameResultsOnSqliteAsync(app.Store);
    }

    private static string Text<T>(T value) => System.Text.Json.JsonSerializer.Serialize(value, Json.Options);

    private async Task<DemoResult> OnOneMachineAsync()
    {
        var clock = new FakeTimeProvider(Start);
        var options = new ServerOptions { DataFolder = _folder.File("shore"), Clock = clock, Forecasts = new ImperfectForecasts(_plan) };
        await using var shore = await ShoreServer.StartAsync(options, default);
        return await SailAsync(DemoFleet.Of(shore, clock), shore.Store, clock, "machine");
    }

    // Forecasts reach the two fleets at different moments, so their samples differ a little. On the same samples nothing may differ.
    private async Task AssertSameSamplesGiveSameResultsOnSqliteAsync(IStore tables)
    {
        await using var sqlite = new SqliteStore(DataFolder.Open(_folder.File("replay")));
        using var meter = new Meter("replay");
        var handler = new DiagnosisHandler(sqlite, UnitProfile.StarCool, new(sqlite, TimeProvider.System), new(meter));
        foreach (var unit in _plan)
        {
            await sqlite.Samples.AddAsync(
                unit.Container, await tables.Samples.ReadAsync(unit.Container, TimeRange.All, int.MaxValue, default), default);
        }

        foreach (var unit in _plan.Concat(_plan))
        {
            await handler.CatchUpAsync(unit.Container, default);
        }

        foreach (var container in _plan.Select(unit => unit.Container))
        {
            async Task<string> ResultsAsync(IStore store) => Text(new
            {
                Findings = await store.Diagnoses.ReadFindingsAsync(container, default),
                Inspection = await store.Diagnoses.FindInspectionAsync(container, default),
                Trips = await store.Trips.ReadInferredAsync(container, default),
                Expected = await store.Diagnoses.ReadExpectedAsync(container, TimeRange.All, int.MaxValue, default),
            });
            Assert.Equal(await ResultsAsync(sqlite), await ResultsAsync(tables));
        }
    }

    private async Task<DemoResult> SailAsync(DemoFleet fleet, IStore store, FakeTimeProvider clock, string name)
    {
        await using (fleet)
        {
            foreach (var unit in _plan)
            {
                await fleet.EnrolAsync(unit, _folder.File(name), NullLogger.Instance, TimeSpan.FromMinutes(Size[2]));
            }

            var (end, step) = (Start.AddDays(Size[1]).AddSeconds(-1), TimeSpan.FromMinutes(15));
            while (end - clock.GetUtcNow() is { Ticks: > 0 } left)
            {
                await fleet.AdvanceAsync(left < step ? left : step);
            }

            await fleet.DrainAsync();
            return await DemoResult.GatherAsync(_plan, fleet.Agents, store, end);
        }
    }

    private sealed class TestWriter(ITestOutputHelper output) : StringWriter(CultureInfo.InvariantCulture)
    {
        public override void WriteLine(string? value) => output.WriteLine(value ?? "");
    }
}

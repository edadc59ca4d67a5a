using System.Text;
using System.Text.Json;
using Microsoft.Extensions.Time.Testing;
using Reefer.Cloud.Core;
using Reefer.Cloud.Core.Ingest;
using Reefer.Cloud.Core.Settings;
using Reefer.Cloud.Functions;
using Reefer.Cloud.Storage.Accounts;
using Reefer.Cloud.Storage.Queues;
using Reefer.Cloud.Tests.Rig;
using Reefer.Control;
using Reefer.Control.Voyages;
using Reefer.Diagnostics;
using Reefer.Functions.Tests.Rig;
using Reefer.Models.Faults;
using Reefer.Models.Profiles;
using Reefer.Models.Simulation;
using Reefer.Models.Weather;
using Reefer.Telemetry;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;
using Reefer.Tests.Azurite;

namespace Reefer.Functions.Tests;

public sealed class QueueFunctionsTests : IDisposable
{
    private static readonly ContainerNumber Box = ContainerNumber.Parse("CSQU3054383");
    private static readonly DateTimeOffset Now = new(2026, 3, 20, 12, 0, 0, TimeSpan.Zero);

    private readonly RecordedBroker _broker = new();
    private readonly RecordedLog _log = new();

    public void Dispose() => _log.Dispose();

    [Fact]
    public async Task Two_workers_given_the_same_container_at_once_lose_nothing_and_raise_nothing_twice()
    {
        var fouling = InjectedFault.Parse("condenser-fouling:0.5@4");
        var scenario = new Scenario(Now.AddDays(-6), -20, new DailySine(27, 4)) { Seed = 3, Faults = [fouling] };
        Sample[] samples = [.. new Voyage(scenario, ControllerKind.Pi).Sail(TimeSpan.FromDays(6))
            .Where(sample => sample.Time.Minute % 5 == 0).Select(sample => sample.Rounded())];
        using var one = await StartAsync();
        using var two = await StartAsync(one.Account);

        // Every batch comes twice, in pairs that are out of order, and each worker takes one copy of each.
        foreach (var pair in samples.Chunk(48).Index().Chunk(6))
        {
            foreach (var (number, batch) in pair.Reverse().Concat(pair))
            {
                await one.RouteAsync(Topics.Of(Box, Topics.TelemetryJson), Batch(number, batch), Now);
            }

            await Task.WhenAll(new[] { one, two }.Select(async worker =>
            {
                while (await worker.DeliverAsync(QueueNames.Inbox, 2) + await worker.DeliverAsync(QueueNames.Work, 2) > 0)
                {
                }

                await worker.Timers.Notifications(new(), default);
            }));
        }

        await Task.WhenAll(one.Timers.Notifications(new(), default), two.Timers.Notifications(new(), default));
        var twin = new Diagnosis(UnitProfile.StarCool);
        Array.ForEach(samples, sample => twin.Observe(sample));
        Assert.Equal(samples, await one.Store.Samples.ReadAsync(Box, TimeRange.All, int.MaxValue, default));
        Assert.Equal(samples.Length, (await one.Store.Containers.FindAsync(Box, default))!.SampleCount);
        Assert.Null(await one.Store.Diagnoses.FindBacklogAsync(Box, default));
        Assert.True(Json.AreAlike(twin.Findings, await one.Store.Diagnoses.ReadFindingsAsync(Box, default)));
        Assert.Equal(Fault.CondenserFouling, Assert.Single(await one.Store.Alerts.ListAsync(false, null, 10, default)).Fault);
        Assert.Single(_log.Lines, line => line.Contains("condenser-fouling, raised", StringComparison.Ordinal));
        Assert.Equal((2 * 36, 0), (_broker.Sent.Count(message => message.Leaf == Topics.Ack), one.Failures + two.Failures));
    }

    [Fact]
    public async Task A_message_that_keeps_failing_is_kept_and_goes_through_when_it_is_replayed()
    {
        using var app = await StartAsync();
        var poison = new PoisonQueue(app.Account, QueueNames.Inbox);
        await app.Account.Table("Boxes").DeleteAsync();
        await app.RouteAsync(Topics.Of(Box, Topics.TelemetryJson), Batch(1, [new(Now) { [Channel.SupplyC] = 5 }]), Now);
        await app.Account.Queue(QueueNames.Inbox).SendMessageAsync("no event");
        await app.DrainAsync();
        Assert.Equal((QueueReceiver.MostAttempts - 1, 2, 0), (app.Failures, await poison.CountAsync(default), _broker.Sent.Count));
        Assert.Equal(9999, (await app.Account.Queue(QueueNames.PoisonOf(QueueNames.Inbox)).PeekMessageAsync()).Value.ExpiresOn?.Year);

        await app.Account.Table("Boxes").CreateAsync();
        Assert.Equal(2, await poison.ReplayAsync(default));
        await app.DrainAsync();
        Assert.Contains("\"stored\":1", Assert.Single(_broker.Sent).Payload);
        Assert.Equal("no event", Assert.Single(await poison.PeekAsync(default)).Text);
    }

    [Fact]
    public async Task A_broker_that_is_away_costs_no_batch_and_no_diagnosis()
    {
        using var app = await StartAsync();
        _broker.OnTheWay = () => throw new IOException("No link.");
        await app.RouteAsync(Topics.Of(Box, Topics.TelemetryJson), Batch(1, [new(Now) { [Channel.SupplyC] = 5 }]), Now);
        await app.DrainAsync();

        Assert.Equal((0, Now), (app.Failures, (await app.Store.Containers.FindAsync(Box, default))!.DiagnosedThrough));
    }

    [Fact]
    public async Task An_older_status_that_is_routed_later_does_not_count()
    {
        using var app = await StartAsync();
        foreach (var (status, secondsAgo) in new[] { (Topics.Online, 1), (Topics.Offline, 2) })
        {
            await app.RouteAsync(Topics.Of(Box, Topics.Status), Encoding.UTF8.GetBytes(status), Now.AddSeconds(-secondsAgo));
            await app.DrainAsync();
        }

        Assert.True((await app.Store.Containers.FindAsync(Box, default))!.Online);
    }

    [Fact]
    public async Task The_last_order_is_the_one_that_is_retained_though_an_older_one_was_slow()
    {
        using var app = await StartAsync();
        async Task OrderAsync(double celsius)
        {
            await app.Store.Desired.UpdateAsync(
                Box, state => state.WithOrders(new DesiredChange { SetpointC = celsius }.Orders(Now), Now), default);
            await new WorkQueue(app.Account).AskAsync(WorkItem.SendDesired, Box, default);
            await app.DrainAsync();
        }

        _broker.OnTheWay = () =>
        {
            _broker.OnTheWay = () => Task.CompletedTask;
            return OrderAsync(-25);
        };
        await OrderAsync(-18);

        Assert.Equal([-25, -18, -25], _broker.Sent.Select(sent => JsonElement.Parse(sent.Payload).GetProperty("setpoint_c").GetDouble()));
    }

    private static byte[] Batch(int number, Sample[] samples) =>
        JsonSerializer.SerializeToUtf8Bytes(new { Batch = $"b{number}", Samples = samples }, Json.Options);

    private async Task<FunctionApp> StartAsync(StorageAccount? account = null)
    {
        Assert.SkipUnless(Emulator.IsInstalled, Emulator.Missing);
        var options = new ShoreOptions { Clock = new FakeTimeProvider(Now), Loggers = _log };
        return await FunctionApp.StartAsync(account ?? await Emulator.NewAccountAsync(), _broker, options);
    }
}

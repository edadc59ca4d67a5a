using Reefer.Cloud.Core.Alerts;
using Reefer.Cloud.Core.Notifications.Rules;
using Reefer.Cloud.Core.Notifications.Sending;
using Reefer.Cloud.Tests.Storage.Contract;
using Reefer.Diagnostics.Findings;
using Reefer.Models.Faults;
using Reefer.Telemetry.Samples;
using static Reefer.Cloud.Tests.Rig.Shore;

namespace Reefer.Cloud.Tests.Core.Alerts;

public sealed class NotificationTests : StoreContract
{
    [Theory]
    [MemberData(nameof(Stores))]
    public async Task A_problem_is_told_once_when_it_begins_when_it_worsens_and_when_it_is_over(string kind)
    {
        var (desk, hold) = (await DeskAsync(kind), new Hold().Runs(1).Runs(2, 4).Runs(1, 10).Runs(2));
        List<string> told = [];
        for (var hour = 0; hour < 6; hour++)
        {
            await desk.ReceiveAsync(Box, hold, hour, hour + 1);
            told.AddRange(await desk.ToldAsync());
        }

        Assert.Equal([$"desk: [Alarm] {Box}: Too warm", $"desk: [Now critical] {Box}: Too warm", $"desk: [Cleared] {Box}: Too warm"], told);
        Assert.Single(await desk.AlertsAsync());
        Assert.Empty(await desk.Alerting.Queue.ListAsync(10, default));
    }

    [Theory]
    [MemberData(nameof(Stores))]
    public async Task What_nobody_acknowledges_goes_to_the_second_line_once(string kind)
    {
        var desk = await DeskAsync(kind);
        var (first, second) = ((await desk.Alerting.Rules.DestinationsAsync(default))[0], await desk.AddAsync("duty"));
        var rule = new AlertRule("Cargo") { To = [first.Id], EscalateAfterMinutes = 30, EscalateTo = [second.Id] };
        await desk.Alerting.Rules.ReplaceAsync(AlertRule.Default.Id, rule, default);
        await desk.Alerting.Rules.AddAsync(new AlertRule("The worst") { LeastSeverity = AlertSeverity.Critical }, default);
        await desk.ReceiveAsync(Box, new Hold().Runs(1).Runs(1.5, 4));
        await desk.ReceiveAsync(Other, new Hold().Runs(1).Runs(1.5, 4));
        Assert.Equal([$"desk: [Alarm] {Box}: Too warm", $"desk: [Alarm] {Other}: Too warm"], await desk.ToldAsync());

        var taken = (await desk.AlertsAsync()).Single(alert => alert.Container == Other.Value);
        await desk.Alerting.Acknowledgements.AcknowledgeAsync(taken, "technician", default);

        Assert.Empty(await desk.ToldAsync(afterMinutes: 29));
        Assert.Equal([$"duty: [Not acknowledged] {Box}: Too warm"], await desk.ToldAsync(afterMinutes: 2));
        Assert.Empty(await desk.ToldAsync(afterMinutes: 60));
    }

    [Theory]
    [MemberData(nameof(Stores))]
    public async Task A_ship_that_loses_power_is_one_message_and_a_box_elsewhere_is_another(string kind)
    {
        var desk = await DeskAsync(kind);
        var aboard = Enumerable.Range(1, 4).Select(serial => ContainerNumber.FromSerial("RTWU", serial)).ToList();
        await desk.ReceiveAsync(Box, new Hold().Runs(4).IsOff(8.5, latitude: 30));
        foreach (var container in aboard)
        {
            await desk.ReceiveAsync(container, new Hold().Runs(4).IsOff(8.5));
            Assert.Empty(await desk.ToldAsync(afterMinutes: 3));
        }

        Assert.Equal(
            ["desk: [Warning] 4 containers: Long power cut", $"desk: [Warning] {Box}: Long power cut"],
            await desk.ToldAsync(afterMinutes: 15));
        var text = MailText.Of((await desk.DeliveriesAsync()).Single(one => one.Notice.Count == 4).Notice, null);
        Assert.Contains("4 containers lost power within an hour of 20 Mar 2026, 16:00 UTC, near 10.00° N, 60.00° E.", text);
        Assert.Contains(string.Join(' ', aboard), text);
    }

    [Theory]
    [MemberData(nameof(Stores))]
    public async Task A_silence_is_told_and_what_its_backlog_brings_is_one_message_of_old_news(string kind)
    {
        var (desk, hold) = (await DeskAsync(kind), new Hold().Runs(6).Runs(2, 4).Runs(4).Runs(2, 4).Runs(10));
        await desk.ReceiveAsync(Box, hold, toHour: 4);
        Assert.Empty(await desk.ToldAsync(afterMinutes: 200));
        Assert.Empty(await desk.ToldAsync(afterMinutes: 165));
        Assert.Equal([$"desk: [Warning] {Box}: Silent"], await desk.ToldAsync(afterMinutes: 15));

        await desk.ReceiveAsync(Box, hold, fromHour: 4);

        Assert.Equal([$"desk: [Already over, old news] {Box}: Too warm"], await desk.ToldAsync());
        var notice = (await desk.DeliveriesAsync())[0].Notice;
        Assert.Equal((true, 2), (notice.OldNews, notice.Count));
        Assert.StartsWith("OLD NEWS.", MailText.Of(notice, null));
        Assert.Equal([$"desk: [Cleared] {Box}: Silent"], await desk.ToldAsync(afterMinutes: 15));
    }

    [Fact]
    public async Task A_file_of_long_ago_is_no_silence()
    {
        var desk = await DeskAsync(Sqlite);
        desk.Clock.Advance(TimeSpan.FromDays(2));
        await desk.ReceiveAsync(Box, new Hold().Runs(6));

        Assert.Empty((await desk.ToldAsync(afterMinutes: 600)).Concat(await desk.ToldAsync(afterMinutes: 600)));
        Assert.Empty(await desk.AlertsAsync());
    }

    [Fact]
    public async Task Late_samples_that_move_an_alert_call_nobody_out_again_and_it_stays_acknowledged()
    {
        var (desk, hold) = (await DeskAsync(Sqlite), new Hold().Runs(1).Runs(4, 4));
        await desk.ReceiveAsync(Box, hold, toHour: 1);
        await desk.ReceiveAsync(Box, hold, fromHour: 3);
        Assert.Single(await desk.ToldAsync());
        var first = Assert.Single(await desk.AlertsAsync());
        await desk.Alerting.Acknowledgements.AcknowledgeAsync(first, "technician", default);

        await desk.ReceiveAsync(Box, hold, 1, 3);

        Assert.Empty(await desk.ToldAsync(afterMinutes: 20));
        var moved = Assert.Single(await desk.AlertsAsync());
        Assert.True(moved.Raised < first.Raised);
        Assert.Equal("technician", (await desk.Alerting.Acknowledgements.FindAsync(moved, default))?.By);
    }

    [Fact]
    public async Task An_alert_whose_diagnosis_was_never_committed_is_not_told()
    {
        var desk = await DeskAsync(Sqlite);
        Alert[] alerts = [AlertOf(Box, 5)];
        await desk.Alerting.Queue.EnqueueAsync(new(alerts, alerts, alerts), Start, default);

        Assert.Empty(await desk.ToldAsync(afterMinutes: 120));
        Assert.Empty(await desk.Alerting.Queue.ListAsync(10, default));
    }

    [Theory]
    [MemberData(nameof(Stores))]
    public async Task A_warm_box_that_stays_silent_for_days_is_not_said_to_be_cleared(string kind)
    {
        var desk = await DeskAsync(kind);
        await desk.ReceiveAsync(Box, new Hold().Runs(4).Runs(2, 4));
        List<string> told = [];
        foreach (var minutes in new[] { 0, 200, 165, 15, 72 * 60, 15 })
        {
            told.AddRange(await desk.ToldAsync(minutes));
        }

        Assert.Equal([$"desk: [No longer watched] {Box}: Too warm", $"desk: [No longer watched] {Box}: Silent"], told[^2..]);
        Assert.StartsWith("Nothing has shown that this is over.", MailText.Of((await desk.DeliveriesAsync())[0].Notice, null));
        Assert.All(await desk.AlertsAsync(), alert => Assert.True(alert.Lapsed));
    }

    [Fact]
    public async Task A_finding_that_gets_a_better_name_is_neither_withdrawn_nor_told_again_and_is_still_escalated()
    {
        var store = await OpenAsync(Sqlite);
        var (desk, unknown) = (new Desk(store), new Finding(Fault.Unknown, Minute(0), Minute(0), 0.5, []));
        await desk.AddAsync("desk");
        async Task FindAsync(int minute, Finding finding)
        {
            await store.Samples.AddAsync(Box, Minutes(minute, 1), default);
            var (backlog, now) = ((await store.Diagnoses.FindBacklogAsync(Box, default))!, desk.Clock.GetUtcNow());
            var pass = new Pass(backlog, backlog.Through, IsUpgrade: false, now);
            var changes = await AlertChanges.FindAsync(store, Box, [finding], new([], null, null, HasHeard: true), pass, default);
            await desk.Alerting.Queue.EnqueueAsync(changes, now, default);
            await ConcludeAsync(store, Box, result => result with { ChangedAlerts = changes.Changed });
        }

        await FindAsync(0, unknown);
        Assert.Equal([$"desk: [Alarm] {Box}: Unexplained deviation"], await desk.NotifiedAsync());
        desk.Clock.Advance(TimeSpan.FromHours(3));
        await FindAsync(180, unknown with { Fault = Fault.RefrigerantLeak, Raised = Minute(180) });

        Assert.Empty(await desk.NotifiedAsync(afterMinutes: 20));
        Assert.Single(await desk.AlertsAsync());
        Assert.Equal([$"desk: [Not acknowledged] {Box}: Fault: refrigerant leak"], await desk.NotifiedAsync(afterMinutes: 60));
    }

    private async Task<Desk> DeskAsync(string kind)
    {
        var desk = new Desk(await OpenAsync(kind));
        await desk.AddAsync("desk");
        return desk;
    }
}

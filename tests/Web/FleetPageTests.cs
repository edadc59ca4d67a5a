using System.Text.RegularExpressions;
using Reefer.Telemetry.Samples;

namespace Reefer.Web.Tests;

public sealed class FleetPageTests(Chromium chromium, SailedFleet fleet)
{
    [Fact]
    public async Task The_fleet_is_listed_worst_first()
    {
        await using var visit = await chromium.SignedInAsync(fleet.Shore);

        await Expect(visit.Rows).ToContainTextAsync(
        [
            $"{SailedFleet.Fouled}FaultDirty condenser", $"{SailedFleet.Silent}Silent",
            $"{SailedFleet.Unheard}No data yet", $"{SailedFleet.Healthy}Healthy",
        ]);
        await Expect(visit.Panel("Needs attention")).ToContainTextAsync("1 container is silent");
        await Expect(visit.Panel("Last known positions")).ToContainTextAsync("2 without a position");
    }

    [Fact]
    public async Task A_search_narrows_the_list_and_clearing_it_brings_the_fleet_back()
    {
        await using var visit = await chromium.SignedInAsync(fleet.Shore);
        var search = visit.Page.GetByPlaceholder("Number or digits");

        await search.PressSequentiallyAsync(SailedFleet.Healthy.Value[4..]);
        await Expect(visit.Rows).ToHaveCountAsync(1);
        await Expect(visit.Rows).ToContainTextAsync([$"{SailedFleet.Healthy}Healthy"]);

        await search.FillAsync("ZZZU");
        await Expect(visit.Panel("Containers")).ToContainTextAsync("No number begins like this.");

        await search.ClearAsync();
        await Expect(visit.Rows).ToHaveCountAsync(4);
    }

    [Fact]
    public async Task An_empty_fleet_says_how_to_add_a_container_and_shows_it_when_it_comes()
    {
        await using var shore = await Shore.StartAsync();
        await using var visit = await chromium.SignedInAsync(shore);
        await Expect(visit.Page.GetByText("reefer device add")).ToBeVisibleAsync();

        await shore.EnrolAsync(Shore.Container(1));

        await Expect(visit.Rows).ToContainTextAsync(["No data yet"]);
    }

    [Fact]
    public async Task A_unit_that_falls_silent_by_the_servers_clock_moves_up_and_the_focus_stays()
    {
        await using var shore = await Shore.StartAsync();
        var (talking, quiet) = (Shore.Container(1), Shore.Container(2));
        await (await shore.EnrolAsync(talking)).SendAsync(At(Shore.Start));
        await (await shore.EnrolAsync(quiet)).SendAsync(At(Shore.Start.AddHours(-2)));
        await using var visit = await chromium.SignedInAsync(shore);
        await Expect(visit.Rows).ToContainTextAsync([$"{talking}Healthy", $"{quiet}Healthy"]);
        await visit.Link(talking.Value).FocusAsync();

        shore.Clock.Advance(TimeSpan.FromHours(2));

        await Expect(visit.Rows).ToContainTextAsync([$"{quiet}Silent", $"{talking}Healthy"]);
        await Expect(visit.Page.GetByRole(AriaRole.Banner)).ToContainTextAsync("7 Mar 2026, 02:00 UTC");
        await Expect(visit.Link(talking.Value)).ToBeFocusedAsync();
    }

    [Fact]
    public async Task Containers_on_one_ship_share_a_marker_until_one_sails_away()
    {
        await using var shore = await Shore.StartAsync();
        var leaving = await shore.EnrolAsync(Shore.Container(1));
        await leaving.SendAsync(At(Shore.Start.AddMinutes(-1)));
        await (await shore.EnrolAsync(Shore.Container(2))).SendAsync(At(Shore.Start));
        await using var visit = await chromium.SignedInAsync(shore, options: new() { ReducedMotion = ReducedMotion.Reduce });
        var markers = visit.Panel("Last known positions").GetByRole(AriaRole.Link);
        await Expect(markers).ToHaveAccessibleNameAsync(new Regex("and 1 more here$"));

        await leaving.SendAsync(At(Shore.Start, longitude: -20));

        await Expect(markers).ToHaveCountAsync(2);
        var (sailed, stayed) = (await markers.First.BoundingBoxAsync(), await markers.Last.BoundingBoxAsync());
        Assert.True(sailed!.X > stayed!.X + 50, "The one that sailed east is drawn further right.");
        Assert.Equal(stayed.Y, sailed.Y);
    }

    [Fact]
    public async Task A_later_page_of_the_list_survives_a_reload()
    {
        await using var shore = await Shore.StartAsync();
        foreach (var serial in Enumerable.Range(1, 53))
        {
            await shore.EnrolAsync(Shore.Container(serial));
        }

        await using var visit = await chromium.SignedInAsync(shore);
        await Expect(visit.Rows).ToHaveCountAsync(50);

        await visit.Link("Next").ClickAsync();
        await Expect(visit.Rows).ToHaveCountAsync(3);
        await Expect(visit.Link("Previous")).ToBeVisibleAsync();
        await visit.Page.ReloadAsync();
        await Expect(visit.Rows).ToHaveCountAsync(3);

        await visit.Link("First").ClickAsync();
        await Expect(visit.Rows).ToHaveCountAsync(50);
    }

    [Fact]
    public async Task A_lost_connection_is_said_and_the_last_data_stays_until_it_is_back()
    {
        await using var visit = await chromium.SignedInAsync(fleet.Shore);
        visit.ExpectedError = "net::ERR_";
        await Expect(visit.Rows).ToHaveCountAsync(4);

        await visit.Page.Context.SetOfflineAsync(true);
        await Expect(visit.Page.GetByRole(AriaRole.Alert)).ToContainTextAsync("What you see is from 7 Mar 2026, 00:00 UTC");
        await Expect(visit.Rows).ToHaveCountAsync(4);

        await visit.Page.Context.SetOfflineAsync(false);
        await Expect(visit.Page.GetByRole(AriaRole.Alert)).ToHaveCountAsync(0);
    }

    [Theory]
    [InlineData(-19.95, -19.0, "Cargo was at −20.0 °C, on its set point.")]
    [InlineData(-20.26, -19.0, "Cargo was at −20.3 °C, 0.3 °C below its set point.")]
    [InlineData(null, -17.5, "Return air was at −17.5 °C, 2.5 °C above its set point.")]
    [InlineData(null, null, "No cargo temperature was reported then.")]
    public async Task An_alerts_sentence_on_the_cargo_adds_up(double? cargoC, double? returnC, string sentence)
    {
        await using var visit = await chromium.SignedInAsync(fleet.Shore);
        var alert = new
        {
            id = 1,
            container = "CSQU3054383",
            fault = "heater",
            raised = Shore.Start,
            setpoint_c = -20,
            cargo_c = cargoC,
            return_c = returnC,
        };

        await visit.Page.RouteAsync("**/alerts?*", route => route.FulfillAsync(new() { Json = new { items = new[] { alert } } }));

        await Expect(visit.Panel("Needs attention")).ToContainTextAsync($"00:00{sentence}");
    }

    [Fact]
    public async Task A_faulty_unit_shows_as_silent_too_but_not_because_the_list_lags_behind_a_fast_clock()
    {
        await using var visit = await chromium.SignedInAsync(fleet.Shore);
        await Expect(visit.Rows).ToHaveCountAsync(4);
        var listMayAnswer = new TaskCompletionSource();
        await visit.Page.RouteAsync("**/containers?*", async route =>
        {
            await listMayAnswer.Task;
            await route.ContinueAsync();
        });

        var later = new { now = Shore.Start.AddHours(5), containers = 4, health = new { fault = 1, silent = 1, unknown = 1, ok = 1 } };
        await visit.Page.RouteAsync("**/fleet", route => route.FulfillAsync(new() { Json = later }));
        await Expect(visit.Page.GetByRole(AriaRole.Banner)).ToContainTextAsync("05:00 UTC");
        await Expect(visit.Rows.First).ToContainTextAsync("FaultDirty condenser");

        listMayAnswer.SetResult();
        await Expect(visit.Rows.First).ToContainTextAsync("FaultSilentDirty condenser");
    }

    private static Sample At(DateTimeOffset time, double longitude = -60) =>
        new(time) { [Channel.ReturnC] = -18, [Channel.Latitude] = 30, [Channel.Longitude] = longitude };
}

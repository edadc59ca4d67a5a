using System.Text.RegularExpressions;
using Reefer.Telemetry.Samples;

namespace Reefer.Web.Tests;

public sealed class ContainerPageTests(Chromium chromium, SailedFleet fleet)
{
    private const string CountPixels = """
        (canvas, name) => {
          canvas.style.color = `var(${name})`;
          const [red, green] = getComputedStyle(canvas).color.match(/\d+/g);
          const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
          const near = (index, part) => Math.abs(data[index] - part) < 6;
          return data.filter((alpha, index) => index % 4 === 3 && alpha > 100 && near(index - 3, red) && near(index - 2, green)).length;
        }
        """;

    [Fact]
    public async Task An_alert_leads_to_its_container_with_the_finding_the_verdict_and_the_charts()
    {
        await using var visit = await chromium.SignedInAsync(fleet.Shore);
        var alert = visit.Panel("Needs attention").GetByRole(AriaRole.Link);
        await Expect(alert).ToContainTextAsync("Dirty condenser");
        await Expect(alert).ToContainTextAsync(new Regex(@"raised [56] Mar \d\d:\d\d.*Cargo was at −(19|20)\.\d\s°C, .* its set point"));

        await alert.ClickAsync();

        await Expect(visit.Heading(SailedFleet.Fouled.Value)).ToBeVisibleAsync();
        var finding = visit.Panel("Findings").GetByRole(AriaRole.Article);
        await Expect(finding).ToContainTextAsync(new Regex(@"Dirty condenser.*Began about\d Mar.*Confidence\d+.*Evidence.+What to do.+"));
        await Expect(finding).ToContainTextAsync(new Regex(@"Severity\w+Wastes about\d.*kWh a day.*Compared withIts own past"));
        await Expect(visit.Panel("Inspection")).ToContainTextAsync(new Regex("^Inspection(Failed|Check).*visual part"));
        await AssertDrawnAsync(visit.Chart("In the hold"), "--line-supply", "--line-return", "--line-cargo", "--fault");
        await AssertDrawnAsync(visit.Chart("Outside"), "--line-outside");
        await AssertDrawnAsync(visit.Chart("Discharge pressure"), "--line-measured", "--line-expected", "--fault");
    }

    [Fact]
    public async Task An_alert_can_be_followed_with_the_keyboard_and_back_returns_to_the_fleet()
    {
        await using var visit = await chromium.SignedInAsync(fleet.Shore);
        await Expect(visit.Panel("Needs attention").GetByRole(AriaRole.Link)).ToBeVisibleAsync();

        foreach (var key in new[] { "Tab", "Enter", "Tab", "Tab", "Tab", "Tab", "Tab", "Enter" })
        {
            await visit.Page.Keyboard.PressAsync(key);
        }

        await Expect(visit.Heading(SailedFleet.Fouled.Value)).ToBeVisibleAsync();
        await visit.Page.GoBackAsync();
        await Expect(visit.Heading("Fleet")).ToBeVisibleAsync();
    }

    [Fact]
    public async Task A_healthy_container_has_no_finding_and_no_marks_on_its_charts()
    {
        await using var visit = await chromium.SignedInAsync(fleet.Shore, $"/containers/{SailedFleet.Healthy}");

        await Expect(visit.Panel("Findings")).ToContainTextAsync("No fault has been found.");
        await AssertDrawnAsync(visit.Chart("Discharge pressure"), "--line-measured");
        Assert.Equal(0, await PixelsAsync(visit.Chart("Discharge pressure"), "--fault"));
    }

    [Fact]
    public async Task The_chosen_period_survives_a_reload()
    {
        await using var visit = await chromium.SignedInAsync(fleet.Shore, $"/containers/{SailedFleet.Fouled}");
        await visit.Link("1 day").ClickAsync();

        await visit.Page.ReloadAsync();

        await Expect(visit.Link("1 day")).ToHaveAttributeAsync("aria-current", "true");
        await visit.Chart("In the hold").HoverAsync(new() { Position = new() { X = 60, Y = 100 } });
        await Expect(visit.Page.Locator(".readout")).ToContainTextAsync(new Regex(@"^6 Mar 00:\d\dSet point−20\.0"));
    }

    [Fact]
    public async Task A_chart_takes_in_new_samples_and_keeps_its_readout()
    {
        await using var shore = await Shore.StartAsync();
        var unit = await shore.EnrolAsync(Shore.Container(1));
        await unit.SendAsync(Enumerable.Range(60, 600).Select(ago => new Sample(Shore.Start.AddMinutes(-ago)) { [Channel.ReturnC] = 4 }));
        await using var visit = await chromium.SignedInAsync(shore, $"/containers/{Shore.Container(1)}");
        await visit.Chart("In the hold").HoverAsync();

        await unit.SendAsync(new Sample(Shore.Start) { [Channel.ReturnC] = 9 });

        await Expect(visit.Chart("In the hold")).ToHaveAccessibleNameAsync(new Regex(@"last 9\.0"));
        await Expect(visit.Page.Locator(".readout")).ToContainTextAsync("Return air4.0 °C");
    }

    [Fact]
    public async Task The_energy_takes_in_samples_that_came_late()
    {
        static IEnumerable<Sample> Hour(int ago) =>
            Enumerable.Range(0, 61).Select(minute => new Sample(Shore.Start.AddHours(-ago).AddMinutes(minute)) { [Channel.PowerW] = 1000 });
        await using var shore = await Shore.StartAsync();
        var unit = await shore.EnrolAsync(Shore.Container(1));
        await unit.SendAsync(Hour(1));
        await using var visit = await chromium.SignedInAsync(shore, $"/containers/{Shore.Container(1)}");
        await Expect(visit.Panel("Energy")).ToBeVisibleAsync();
        await visit.Page.Clock.InstallAsync();
        await visit.Page.ReloadAsync();
        await Expect(visit.Panel("Energy")).ToContainTextAsync("1.0 kWh");

        await unit.SendAsync(Hour(2));
        await visit.Page.Clock.FastForwardAsync("01:01");

        await Expect(visit.Panel("Energy")).ToContainTextAsync("2.0 kWh");
    }

    [Fact]
    public async Task Markup_in_an_event_shows_as_text()
    {
        await using var visit = await chromium.SignedInAsync(fleet.Shore, $"/containers/{SailedFleet.Fouled}");

        await Expect(visit.Panel("Events")).ToContainTextAsync(SailedFleet.Markup);
        await Expect(visit.Panel("Events").Locator("img, b, script")).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task A_silent_container_says_that_its_values_are_old_and_shows_no_zero_for_those_it_lacks()
    {
        await using var visit = await chromium.SignedInAsync(fleet.Shore, $"/containers/{SailedFleet.Silent}");

        await Expect(visit.Page.GetByText("Silent since 6 Mar 17:00")).ToBeVisibleAsync();
        await Expect(visit.Page.GetByRole(AriaRole.Definition)).ToHaveTextAsync(["–", "–", "–", "4.2 °C", "–", "–"]);
        await Expect(visit.Panel("Measured against expected")).ToContainTextAsync("Nothing to compare");
    }

    [Theory]
    [InlineData("CSQU3054383", "not in this fleet")]
    [InlineData("CSQU3054384", "check digit")]
    public async Task A_container_that_cannot_be_shown_gets_the_reason(string id, string reason)
    {
        await using var visit = await chromium.SignedInAsync(fleet.Shore, $"/containers/{id}");
        visit.ExpectedError = "status of 40";

        await Expect(visit.Heading("No such container")).ToBeVisibleAsync();
        await Expect(visit.Page.GetByRole(AriaRole.Main)).ToContainTextAsync(reason);
    }

    private static Task<int> PixelsAsync(ILocator chart, string colour) => chart.Locator("canvas").EvaluateAsync<int>(CountPixels, colour);

    private static async Task AssertDrawnAsync(ILocator chart, params string[] colours)
    {
        foreach (var colour in colours)
        {
            Assert.True(await PixelsAsync(chart, colour) > 100, $"No line in the colour {colour}.");
        }
    }
}

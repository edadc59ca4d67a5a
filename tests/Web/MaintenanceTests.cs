using System.Net.Http.Json;
using System.Text.RegularExpressions;
using Reefer.Cloud.Core.Access;
using Reefer.Control;
using Reefer.Control.Voyages;
using Reefer.Models.Faults;
using Reefer.Models.Simulation;
using Reefer.Models.Weather;
using Reefer.Telemetry.Samples;
using static Reefer.Web.Tests.Harness.SailedFleet;

namespace Reefer.Web.Tests;

public sealed class MaintenanceTests(Chromium chromium)
{
    [Fact]
    public async Task A_technician_takes_an_alert_through_to_a_repair_that_the_twin_confirms()
    {
        await using var shore = await Shore.StartAsync();
        var (washed, fouled) = (Sail(days: 5), Sail(days: 4, InjectedFault.Parse("condenser-fouling:0.4@3")));
        var unit = await shore.EnrolAsync(Fouled);
        await unit.SendAsync(fouled);
        using var office = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = shore.Address };
        office.DefaultRequestHeaders.Authorization = new("Bearer", await TokenAsync(shore, Role.Operator, "Office"));
        await office.PostAsJsonAsync($"api/v1/containers/{Fouled}/trips", new { start = "2026-03-03", end = "2026-03-20", cargo = Markup });

        await using var visit = await chromium.OpenAsync(shore, $"/maintenance#token={await TokenAsync(shore, Role.Technician, "Ana")}");
        var (page, history) = (visit.Page, visit.Panel("History"));
        await Expect(visit.Panel("Open jobs").Locator("tbody tr")).ToContainTextAsync([Markup]);
        await CheckAsync(visit, "maintenance", onPhone: true);

        await visit.Link("Fleet").ClickAsync();
        await visit.Panel("Needs attention").GetByRole(AriaRole.Link, new() { Name = "Dirty condenser" }).ClickAsync();
        var job = visit.Panel("Maintenance").GetByRole(AriaRole.Link, new() { Name = "Dirty condenser" });
        await Expect(job).ToBeVisibleAsync();
        await visit.PictureAsync("container-jobs");
        await job.ClickAsync();
        await visit.Button("Acknowledge").ClickAsync();
        await Expect(history).ToContainTextAsync("Ana acknowledged it");

        await visit.Button("Assign").ClickAsync();
        await page.GetByLabel("Assign to").FillAsync(Markup);
        await visit.PressAsync("Assign");
        await Expect(visit.Dialog).ToHaveCountAsync(0);
        await page.GetByLabel("Comment").FillAsync($"Comment {Markup}");
        await visit.Button("Add comment").ClickAsync();
        await Expect(history).ToContainTextAsync($"Comment {Markup}");
        await Expect(history).ToContainTextAsync($"Ana assigned it to {Markup}");

        // The office writes while her form is open. She is told, and loses nothing.
        await visit.Button("Close job").ClickAsync();
        await page.GetByLabel("What did you find?").SelectOptionAsync(new SelectOptionValue { Label = "Dirty condenser" });
        await page.GetByLabel("What did you do?").FillAsync($"Washed {Markup}");
        await office.PostAsJsonAsync($"api/v1/maintenance/jobs/{Fouled}-1/comments", new { text = "The box sails on Friday." });
        visit.ExpectedError = "status of 409";
        await visit.PressAsync("Save");
        await Expect(visit.Dialog.GetByRole(AriaRole.Alert)).ToContainTextAsync("commented by Office");
        await Expect(history).ToContainTextAsync("The box sails on Friday.");
        await CheckAsync(visit, "job-closing", onPhone: true);
        await visit.PressAsync("Save");
        await Expect(page.GetByRole(AriaRole.Status)).ToHaveTextAsync("Waiting for running");

        shore.Clock.Advance(TimeSpan.FromDays(1));
        await unit.SendAsync(washed[fouled.Length..]);
        await Expect(page.GetByRole(AriaRole.Status)).ToHaveTextAsync("Repair confirmed");
        await Expect(history).ToContainTextAsync($"Washed {Markup}");
        await Expect(page.Locator("main b, main img, main script")).ToHaveCountAsync(0);
        await CheckAsync(visit, "job-confirmed", onPhone: false);

        await visit.Link("Maintenance").ClickAsync();
        await Expect(visit.Panel("Open jobs")).ToContainTextAsync("No job is open");
        await visit.Link("Hit rate").ClickAsync();
        await Expect(visit.Panel("How often the twin was right")).ToContainTextAsync(new Regex(@"Named right100\s% 1 of 1 closed job"));
        await CheckAsync(visit, "hit-rate", onPhone: false);
    }

    [Fact]
    public async Task An_operator_sees_which_boxes_can_go_out_and_sets_what_an_inspection_takes()
    {
        await using var shore = await Shore.StartAsync();
        var voyage = Sail(days: 4);
        await (await shore.EnrolAsync(Healthy)).SendAsync(voyage);
        await (await shore.EnrolAsync(Silent)).SendAsync(voyage[..^50]);
        await shore.EnrolAsync(Unheard);
        await using var visit = await chromium.OpenAsync(shore, $"/inspections#token={await TokenAsync(shore, Role.Operator, "Office")}");

        await Expect(visit.Rows).ToContainTextAsync(["Nothing has been heard", "It has sent no sample", "Can go out"]);
        await visit.Button("Change the estimate").ClickAsync();
        await visit.Dialog.GetByRole(AriaRole.Textbox).FillAsync("3,5");
        await visit.PressAsync("Save");
        await Expect(visit.Panel("The fleet now")).ToContainTextAsync(new Regex(@"Hours saved3\.5\sh an estimate.*The visual part"));
        await CheckAsync(visit, "inspections", onPhone: true);

        await visit.Page.GetByLabel("Show").SelectOptionAsync("true");
        await Expect(visit.Rows).ToHaveCountAsync(1);
        await Expect(visit.Link($"Certificate of {Healthy}"))
            .ToHaveAttributeAsync("href", $"/api/v1/containers/{Healthy}/inspection/certificate.pdf");
    }

    // Axe is costly, so the phone is dark and the desktop light.
    private static async Task CheckAsync(Visit visit, string name, bool onPhone)
    {
        await visit.Page.SetViewportSizeAsync(onPhone ? 390 : 1280, 800);
        await visit.Page.EmulateMediaAsync(new() { ColorScheme = onPhone ? ColorScheme.Dark : ColorScheme.Light });
        await visit.CheckAsync(name);
    }

    private static async Task<string> TokenAsync(Shore shore, Role role, string name) =>
        (await shore.Credentials.Tokens.AddAsync(Grant.Of(role, null), name, null, default)).Token;

    // From four days before the shore's clock starts, every five minutes.
    private static Sample[] Sail(int days, params InjectedFault[] faults)
    {
        var scenario = new Scenario(Shore.Start.AddDays(-4), -20, new DailySine(27, 4)) { Seed = 1, DefrostEveryH = 12, Faults = faults };
        return [.. new Voyage(scenario, ControllerKind.Pi).Sail(TimeSpan.FromDays(days)).Where(sample => sample.Time.Minute % 5 == 0)];
    }
}

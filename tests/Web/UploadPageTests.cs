using System.Text;
using System.Text.RegularExpressions;
using Reefer.Cloud.Core.Access;

namespace Reefer.Web.Tests;

public sealed class UploadPageTests(Chromium chromium)
{
    private const string Name = "<img src=x onerror=alert(1)>.csv", Heading = "<b>Probe</b> A", Remark = "<script>alert(2)</script>";

    private static readonly FilePayload Download = new()
    {
        Name = Name,
        MimeType = "text/csv",
        Buffer = Encoding.UTF8.GetBytes($"""
            Trip download
            Date;Time;Supply Air (°F);{Heading};Remark
            03/02/2026;10:00;32,0;3,5;{Remark}
            03/02/2026;11:00;35,6;4,5;

            """),
    };

    [Fact]
    public async Task An_ambiguous_download_is_settled_shown_as_text_and_imported_once()
    {
        await using var shore = await Shore.StartAsync();
        await using var visit = await chromium.OpenAsync(shore, $"/upload#token={await shore.AddTokenAsync(Role.Operator)}");
        var (page, container) = (visit.Page, Shore.Container(7).Value);
        visit.ExpectedError = "status of 400";
        await Expect(page.GetByText("of up to 500 MB")).ToBeVisibleAsync();
        await visit.PictureAsync("upload-empty");

        await page.GetByLabel("Choose a file").SetInputFilesAsync(Download);
        await Expect(page.GetByRole(AriaRole.Alert)).ToContainTextAsync($"{Name}, line 3: \"03/02/2026 10:00\" could be 3 February or");
        await Expect(page.GetByLabel("Date order")).ToBeFocusedAsync();
        await visit.CheckAsync("upload-ambiguous");

        await page.GetByLabel("Date order").SelectOptionAsync("dmy");
        var rows = visit.Panel("What it holds").Locator("tbody tr");
        await Expect(visit.Panel("What it holds")).ToContainTextAsync("3 Feb 2026");
        await Expect(rows).ToContainTextAsync(["Date", "Time", "read in °F", Heading, Remark]);
        await page.GetByLabel($"What {Heading} holds").SelectOptionAsync("return_c");
        await Expect(page.GetByLabel("Columns")).ToHaveValueAsync("4=return_c");
        await Expect(visit.Panel("Import")).ToContainTextAsync("It does not say whose it is");
        await page.GetByLabel("Container", new() { Exact = true }).FillAsync(container);
        await page.Keyboard.PressAsync("Enter");

        foreach (var outcome in (string[])["2 samples imported.", "Nothing was new. Already there: 2."])
        {
            await visit.Button("Import…").ClickAsync();
            await visit.PressAsync("Import");
            await Expect(visit.Panel("Import")).ToContainTextAsync(outcome);
        }

        await visit.CheckAsync("upload");
        await page.SetViewportSizeAsync(390, 800);
        await page.EmulateMediaAsync(new() { ColorScheme = ColorScheme.Dark });
        await visit.CheckAsync("upload-phone");
        await Expect(page.Locator("main img, main b, main script")).ToHaveCountAsync(0);
        await visit.Link($"Open {container}").ClickAsync();
        await Expect(page.Locator("main")).ToContainTextAsync(new Regex(@"4\.5\s°C"));
    }

    [Fact]
    public async Task A_viewer_gets_a_report_of_a_file_and_is_told_why_not_an_import()
    {
        await using var shore = await Shore.StartAsync();
        await using var visit = await chromium.SignedInAsync(shore, "/upload");
        var logger = new FilePayload { Name = "pallet.txt", MimeType = "text/plain", Buffer = [.. "Date,Temp\n2026-03-02,4\n"u8] };

        await visit.Page.GetByLabel("Choose a file").SetInputFilesAsync(logger);
        var saved = await visit.Page.RunAndWaitForDownloadAsync(() => visit.Button("Download the report").ClickAsync());

        Assert.Equal("pallet-report.pdf", saved.SuggestedFilename);
        Assert.StartsWith("%PDF", await File.ReadAllTextAsync(await saved.PathAsync()));
        await Expect(visit.Panel("Import")).ToContainTextAsync("needs the role operator");
    }
}

using Reefer.Cloud.Core.Access;

[assembly: AssemblyFixture(typeof(Chromium))]

namespace Reefer.Web.Tests.Harness;

/// <summary>The machine's own browser, started once for all tests. Playwright downloads none.</summary>
public sealed class Chromium : IAsyncLifetime
{
    private static readonly string[] Names = ["chromium", "chromium-browser", "google-chrome"];

    // Left to itself, the browser calls its maker at every start.
    private static readonly string[] Arguments =
    [
        "--disable-gpu", "--disable-quic", "--no-first-run",
        "--disable-background-networking", "--disable-component-update", "--disable-sync",
    ];

    private IPlaywright? _playwright;
    private IBrowser? _browser;

    public async ValueTask InitializeAsync()
    {
        if (Find() is { } path)
        {
            SetDefaultExpectTimeout((float)Shore.Deadline.TotalMilliseconds);
            _playwright = await Playwright.CreateAsync();
            _browser = await _playwright.Chromium.LaunchAsync(new() { ExecutablePath = path, Args = Arguments });
        }
    }

    public async ValueTask DisposeAsync()
    {
        await (_browser?.CloseAsync() ?? Task.CompletedTask);
        _playwright?.Dispose();
    }

    /// <summary>A new visitor, who arrives as by the demo's address. The calling test is skipped when there is no browser.</summary>
    internal Task<Visit> SignedInAsync(Shore shore, string address = "/", BrowserNewContextOptions? options = null) =>
        OpenAsync(shore, $"{address}#token={shore.Token}", options);

    internal async Task<Visit> SignedInAsync(Shore shore, Role role, string address, BrowserNewContextOptions? options = null) =>
        await OpenAsync(shore, $"{address}#token={await shore.AddTokenAsync(role)}", options);

    internal Task<Visit> OpenAsync(Shore shore, string address, BrowserNewContextOptions? options = null) =>
        OpenAsync(shore.Address, address, options);

    internal async Task<Visit> OpenAsync(Uri server, string address, BrowserNewContextOptions? options = null)
    {
        Assert.SkipWhen(_browser is null, "There is no chromium on the PATH. Install it, or set CHROMIUM to Chromium or Chrome.");

        // A zone and a language far from the server's, which must change no number on the page, and no time once UTC is chosen.
        var context = await _browser.NewContextAsync(
            new(options ?? new()) { BaseURL = server.ToString(), TimezoneId = "Asia/Kathmandu", Locale = "de-DE" });
        await context.AddInitScriptAsync("""localStorage["reefer-display"] ??= '{"zone": "utc"}'""");
        var visit = new Visit(await context.NewPageAsync(), server);
        await visit.Page.GotoAsync(address);
        return visit;
    }

    private static string? Find()
    {
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        return Environment.GetEnvironmentVariable("CHROMIUM") is { Length: > 0 } chosen
            ? chosen
            : Names.SelectMany(name => folders.Select(folder => Path.Combine(folder, name))).FirstOrDefault(File.Exists);
    }
}

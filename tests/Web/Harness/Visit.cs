using System.Collections.Concurrent;
using Deque.AxeCore.Commons;
using Deque.AxeCore.Playwright;

namespace Reefer.Web.Tests.Harness;

/// <summary>A browser tab. It fails its test if the page logged an error or asked anything of another server.</summary>
internal sealed class Visit : IAsyncDisposable
{
    private readonly ConcurrentQueue<string> _troubles = new();

    public Visit(IPage page, Uri server)
    {
        Page = page;
        page.PageError += (_, error) => _troubles.Enqueue(error);
        page.Console += (_, message) => Note(message.Type == "error", message.Text);
        page.Request += (_, request) => Note(!server.IsBaseOf(new Uri(request.Url)), $"A request left the server: {request.Url}");
    }

    public IPage Page { get; }

    /// <summary>Part of a message that the test brings about. The browser itself logs every refused request, as "status of 401".</summary>
    public string? ExpectedError { get; set; }

    public ILocator Rows => Panel("Containers").Locator("tbody tr");

    public ILocator Panel(string title) => Page.GetByRole(AriaRole.Region, new() { Name = title, Exact = true });

    public ILocator Heading(string text) => Page.GetByRole(AriaRole.Heading, new() { Name = text, Level = 1 });

    public ILocator Link(string text) => Page.GetByRole(AriaRole.Link, new() { Name = text, Exact = true });

    public ILocator Button(string text) => Page.GetByRole(AriaRole.Button, new() { Name = text });

    public ILocator Dialog => Page.GetByRole(AriaRole.Dialog);

    /// <summary>Presses the open dialog's button with just this word.</summary>
    public Task PressAsync(string word) => Dialog.GetByRole(AriaRole.Button, new() { Name = word, Exact = true }).ClickAsync();

    /// <summary>Waits until all has loaded. The page must then fit its width, and Axe must find nothing serious.</summary>
    public async Task CheckAsync(string name)
    {
        await Expect(Page.GetByText("Loading…")).ToHaveCountAsync(0);
        await PictureAsync(name);
        Assert.InRange(await Page.EvaluateAsync<int>("document.documentElement.scrollWidth"), 0, Page.ViewportSize!.Width);
        var serious = (await Page.RunAxe(new AxeRunOptions { ResultTypes = [ResultType.Violations] })).Violations
            .Where(violation => violation.Impact is "serious" or "critical");
        Assert.Empty(serious.Select(violation => $"{name}: {violation.Id} at {violation.Nodes[0].Target}"));
    }

    public ILocator Chart(string title) => Page.Locator($"figure [role=img][aria-label^='{title}.']");

    /// <summary>Saves pictures of the page on a phone and on a desktop, if REEFER_SCREENSHOTS names a folder for them.</summary>
    public async Task PictureAsync(string name)
    {
        if (Environment.GetEnvironmentVariable("REEFER_SCREENSHOTS") is not { Length: > 0 } folder)
        {
            return;
        }

        var (width, height) = (Page.ViewportSize!.Width, Page.ViewportSize.Height);
        foreach (var pictured in width < 700 ? new[] { width, 1280 } : [390, width])
        {
            await Page.SetViewportSizeAsync(pictured, height);
            await Page.ScreenshotAsync(new() { Path = Path.Combine(folder, $"{name}-{pictured}.png"), FullPage = true });
        }

        await Page.SetViewportSizeAsync(width, height);
    }

    public async ValueTask DisposeAsync()
    {
        var troubles = _troubles.Where(text => ExpectedError is null || !text.Contains(ExpectedError, StringComparison.Ordinal)).ToList();
        await Page.Context.CloseAsync();
        Assert.True(troubles.Count == 0, string.Join('\n', troubles));
    }

    private void Note(bool isTrouble, string text)
    {
        if (isTrouble)
        {
            _troubles.Enqueue(text);
        }
    }
}

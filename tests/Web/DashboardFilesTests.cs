using System.Net;
using System.Text.RegularExpressions;
using Reefer.Models.Faults;

namespace Reefer.Web.Tests;

/// <summary>What the server sends. These need no browser.</summary>
public sealed class DashboardFilesTests(SailedFleet fleet) : IDisposable
{
    private readonly HttpClient _client = new(new HttpClientHandler { UseProxy = false }) { BaseAddress = fleet.Shore.Address };

    [Theory]
    [InlineData("/")]
    [InlineData("/containers/CSQU3054383?days=3")]
    public async Task A_view_gets_the_page_under_a_policy_that_allows_nothing_from_elsewhere(string address)
    {
        using var response = await _client.GetAsync(address);

        Assert.Equal("text/html; charset=utf-8", response.Content.Headers.ContentType?.ToString());
        Assert.True(response.Headers.CacheControl?.NoCache);
        var policy = Assert.Single(response.Headers.GetValues("Content-Security-Policy"));
        Assert.StartsWith("default-src 'none';", policy);
        Assert.DoesNotMatch(@"unsafe|\*|:", policy);
    }

    [Theory]
    [InlineData("/api/v1/nothing")]
    [InlineData("/auth/nothing")]
    [InlineData("/assets/nothing.js")]
    public async Task What_is_not_a_view_does_not_get_the_page(string address)
    {
        _client.DefaultRequestHeaders.Authorization = new("Bearer", fleet.Shore.Token);

        using var response = await _client.GetAsync(address);

        Assert.Equal(HttpStatusCode.NotFound, response.StatusCode);
    }

    [Fact]
    public async Task An_unchanged_page_is_not_sent_again_and_its_script_may_be_kept_for_good()
    {
        using var page = await _client.GetAsync("/");
        using var script = await _client.GetAsync(await ScriptAsync());
        _client.DefaultRequestHeaders.IfNoneMatch.Add(page.Headers.ETag!);
        using var again = await _client.GetAsync("/");

        Assert.Equal(HttpStatusCode.NotModified, again.StatusCode);
        Assert.Equal("text/javascript", script.Content.Headers.ContentType?.MediaType);
        Assert.Contains("immutable", script.Headers.CacheControl?.ToString());
    }

    [Fact]
    public async Task Every_fault_has_plain_words()
    {
        var script = await _client.GetStringAsync(await ScriptAsync());

        Assert.All(Enum.GetValues<Fault>(), fault => Assert.Matches($"{FaultNames.Of(fault)}\"?:{{title:", script));
    }

    [Fact]
    public async Task The_licences_of_what_is_bundled_are_served()
    {
        var notices = await _client.GetStringAsync("/licenses.txt");

        Assert.All(["preact", "uplot", "d3-geo", "topojson-client", "world-atlas"], name => Assert.Contains($"## {name} ", notices));
    }

    public void Dispose() => _client.Dispose();

    private async Task<string> ScriptAsync() => Regex.Match(await _client.GetStringAsync("/"), @"/assets/[^""]+\.js").Value;
}

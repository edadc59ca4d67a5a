using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text.Json;

namespace Reefer.Cli.Tests.Demo;

public class DemoCommandTests
{
    [Theory]
    [InlineData(12, "8d", 1, "weather/miami.epw")]
    [InlineData(6, "5d", 2, "weather/buoy-46097-realtime.txt")]
    [InlineData(12, "5d", 3, null)]
    public async Task Every_sample_is_stored_every_fault_is_named_and_no_healthy_unit_has_a_finding(
        int units, string length, int seed, string? weather)
    {
        string[] measured = weather is null ? [] : ["--weather", Checkout.ReferenceData(weather)];
        string[] voyage = ["--units", $"{units}", "--for", length, "--seed", $"{seed}", .. measured];
        var result = (await Run.Of(["demo", "--speed", "max", "--json", .. voyage])).Json;
        long Count(string key) => result.GetProperty(key).GetInt64();
        var containers = result.GetProperty("containers").EnumerateArray().ToList();

        Assert.Equal((units, units), (Count("units"), containers.Count));
        Assert.Equal(units * (length[0] - '0') * 1440, Count("samples_taken"));
        Assert.Equal(Count("samples_taken"), Count("samples_stored"));
        Assert.InRange(Count("uplink_bytes") / Count("samples_taken"), 10, 100);
        Assert.True(Count("forecasts_applied") >= 15 * units && Count("plans_on_forecast") >= 60 * units);
        Assert.Equal(units / 4, containers.Count(container => container.GetProperty("injected").GetString() is not null));
        Assert.All(containers, container =>
        {
            var injected = container.GetProperty("injected").GetString();
            var found = container.GetProperty("found").EnumerateArray().Select(fault => fault.GetString());
            Assert.Equal(injected is null ? [] : [injected], found);
            Assert.Equal(injected is not null, container.GetProperty("verdict").GetString() == "FAILED");
        });
    }

    [Fact]
    public async Task A_fault_that_has_not_begun_is_not_reported_and_a_kept_voyage_is_not_overwritten()
    {
        using var folder = new TemporaryFolder();
        string[] arguments = ["demo", "--units", "1", "--speed", "max", "--for", "90m", "--data", folder.Path, "--json"];
        var result = (await Run.Of(arguments)).Json;

        Assert.Equal(90, result.GetProperty("samples_stored").GetInt32());
        Assert.Equal(JsonValueKind.Null, result.GetProperty("containers")[0].GetProperty("injected").ValueKind);
        (await Run.Of(arguments)).AssertRefused("already holds a voyage");
    }

    [Fact]
    public async Task The_printed_address_serves_the_fleet_and_a_signal_ends_the_demo_with_all_samples_stored()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no SIGTERM.");
        using var deadline = new CancellationTokenSource(TimeSpan.FromSeconds(90));
        var start = new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "reefer.dll"), "demo", "--units", "2", "--json"])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var demo = Process.Start(start)!;
        try
        {
            var address = new Uri((await demo.StandardError.ReadLineAsync(deadline.Token))!.Replace("Dashboard: ", ""));
            using var browser = new HttpClient { BaseAddress = address };
            Assert.Contains("Reefer Twin", await browser.GetStringAsync("/", deadline.Token));
            browser.DefaultRequestHeaders.Authorization = new("Bearer", address.Fragment.Replace("#token=", ""));
            Assert.Contains("DEMU1000026", await browser.GetStringAsync("/api/v1/containers", deadline.Token));
            while (await demo.StandardError.ReadLineAsync(deadline.Token) is { } line && !line.StartsWith("Day ", StringComparison.Ordinal))
            {
            }

            await Process.Start("kill", ["-TERM", $"{demo.Id}"]).WaitForExitAsync(deadline.Token);
            var result = JsonElement.Parse(await demo.StandardOutput.ReadToEndAsync(deadline.Token));
            await demo.WaitForExitAsync(deadline.Token);

            Assert.Equal(0, demo.ExitCode);
            Assert.InRange(result.GetProperty("samples_stored").GetInt32(), 2, int.MaxValue);
            Assert.Equal(result.GetProperty("samples_taken").GetInt32(), result.GetProperty("samples_stored").GetInt32());
        }
        finally
        {
            demo.Kill();
        }
    }

    [Fact]
    public async Task A_real_fleets_folder_is_refused()
    {
        using var folder = new TemporaryFolder();
        await Run.Of("device", "add", "CSQU3054383", "--data", folder.Path);

        (await Run.Of("demo", "--units", "1", "--for", "1m", "--data", folder.Path)).AssertRefused("CSQU3054383");
    }

    [Fact]
    public async Task A_port_in_use_is_named()
    {
        using var taken = new TcpListener(IPAddress.Loopback, 0);
        taken.Start();
        var port = $"{((IPEndPoint)taken.LocalEndpoint).Port}";

        (await Run.Of("demo", "--port", port)).AssertRefused(port);
    }

    [Theory]
    [InlineData("--units 0", "from 1 to 500")]
    [InlineData("--speed fast", "Give max")]
    [InlineData("--speed 0", "Give max")]
    [InlineData("--for 8", "36h or 5d")]
    [InlineData("--for 9999d", "366d")]
    [InlineData("--port 70000", "65535")]
    [InlineData("--weather nowhere.epw", "nowhere.epw")]
    public async Task Bad_input_gets_one_line_that_names_the_cause(string arguments, string cause) =>
        (await Run.Of(["demo", .. arguments.Split(' ')])).AssertRefused(cause);
}

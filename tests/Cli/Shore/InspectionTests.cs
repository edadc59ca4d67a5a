using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Time.Testing;
using Reefer.Cli.Demo;
using Reefer.Cloud.Core.Access;
using Reefer.Cloud.Core.Ingest;
using Reefer.Cloud.Server;
using Reefer.Models.Faults;
using Reefer.Models.Simulation;
using Reefer.Models.Weather;
using Reefer.Telemetry.Files;
using Reefer.Telemetry.Samples;

namespace Reefer.Cli.Tests.Shore;

/// <summary>A real agent on a simulated unit, the real shore, and the commands beside them.</summary>
public sealed class InspectionTests
{
    private static readonly DateTimeOffset Start = new(2026, 3, 1, 0, 0, 0, TimeSpan.Zero);
    private static readonly ContainerNumber Box = ContainerNumber.Parse("CSQU3054383");

    [Theory]
    [InlineData(null, "PASSED")]
    [InlineData("heater:0.8@1", "CHECK")]
    public async Task A_self_test_measures_a_heater_that_never_ran_and_the_command_agrees_with_the_shore(string? fault, string verdict)
    {
        using var folder = new TemporaryFolder();
        var (clock, data, trips) = (new FakeTimeProvider(Start), folder.File("shore"), folder.File("trips.csv"));
        await using var shore = await ShoreServer.StartAsync(new ServerOptions { DataFolder = data, Clock = clock }, default);
        await using var fleet = DemoFleet.Of(shore, clock);
        using var api = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        api.BaseAddress = new Uri(shore.HttpAddress, $"api/v1/containers/{Box}/");
        api.DefaultRequestHeaders.Authorization = new("Bearer", await shore.AddTokenAsync(Role.Technician));
        InjectedFault[] faults = fault is null ? [] : [InjectedFault.Parse(fault)];
        var scenario = new Scenario(Start, -20, new DailySine(27, 4)) { Seed = 5, Faults = faults };
        await fleet.EnrolAsync(new PlannedUnit(Box, scenario), folder.File("units"), NullLogger.Instance);
        await File.WriteAllTextAsync(trips, $"container,start,setpoint_c,worst_ambient_c\n{Box},2026-03-20T00:00:00Z,-24,36\n");
        Assert.Equal(1, (await Run.Of("trip", "import", trips, "--data", data, "--json")).Json.GetProperty("added").GetInt32());
        async Task<JsonElement> InspectAfterAsync(int hours)
        {
            for (var hour = 0; hour < hours; hour++)
            {
                await fleet.AdvanceAsync(TimeSpan.FromHours(1));
            }

            await fleet.DrainAsync();
            return await api.GetFromJsonAsync<JsonElement>("inspection");
        }

        var before = await InspectAfterAsync(hours: 72);
        Assert.Equal(("CHECK", "[\"heater\"]"), (before.GetProperty("verdict").GetString(), before.GetProperty("self_test").GetRawText()));

        (await api.PostAsync("self-test", null)).EnsureSuccessStatusCode();
        var after = await InspectAfterAsync(hours: 6);

        var asked = (await api.GetFromJsonAsync<JsonElement>("desired")).GetProperty("self_test");
        Assert.Equal(
            ("applied", "{\"parts\":[\"heater\"]}"), (asked.GetProperty("status").GetString(), asked.GetProperty("asked").GetRawText()));
        Assert.Contains(await shore.Store.Events.ListAsync(Box, null, 1000, default), one => one.Kind == "self-test");
        Assert.True(verdict == after.GetProperty("verdict").GetString(), after.GetRawText());
        var heater = after.GetProperty("checks").EnumerateArray().Single(check => check.GetProperty("name").GetString() == "heater");
        Assert.Matches(fault is null ? @"is (49|50)\d\d W" : @"is (9|10)\d\d W", heater.GetProperty("detail").GetString());
        Assert.Equal(HttpStatusCode.Conflict, (await api.PostAsync("self-test", null)).StatusCode);

        var file = folder.File($"{Box}.csv");
        await WriteAsync(file, await shore.Store.Samples.ReadAsync(Box, TimeRange.All, int.MaxValue, default));
        var command = (await Run.Of("diagnose", file, "--trips", trips, "--json")).Json.GetProperty("containers")[0];
        var findings = (await api.GetFromJsonAsync<JsonElement>("findings")).GetProperty("items");
        Assert.Equal(-24, after.GetProperty("next_trip").GetProperty("setpoint_c").GetDouble());
        Assert.True(JsonElement.DeepEquals(after, command.GetProperty("inspection")));
        Assert.True(JsonElement.DeepEquals(findings, command.GetProperty("findings")));
    }

    private static async Task WriteAsync(string path, IEnumerable<Sample> samples)
    {
        await using var text = File.CreateText(path);
        using var writer = new SampleCsvWriter(text, Box.Value, [.. ChannelInfo.All.Select(info => info.Channel)]);
        foreach (var sample in samples)
        {
            writer.Write(sample);
        }
    }
}

using System.Diagnostics;
using Reefer.Cloud.Tests.Rig;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;
using static Reefer.Cloud.Tests.Rig.Shore;

namespace Reefer.Cloud.Tests.Server.Mqtt;

/// <summary>Clients that we did not write. They send an empty client id unless they are given one.</summary>
public sealed class MosquittoTests
{
    private const string Batch = """{"batch": "b-1", "samples": [{"time": "2026-03-20T11:00:00Z", "supply_c": -18.25}]}""";

    [Theory]
    [InlineData("mqttv311")]
    [InlineData("mqttv5")]
    public async Task Mosquitto_publishes_a_batch_beside_a_subscriber_and_the_api_returns_it(string version)
    {
        await using var shore = await StartAsync();
        await shore.SetSetpointAsync(-18);
        string ack = Topics.Of(Box, Topics.Ack), desired = Topics.Of(Box, Topics.Desired);
        using var subscriber = Run("mosquitto_sub", shore, Box, version, "-t", ack, "-t", desired, "-C", "2", "-W", "60");

        // The retained set point shows that the subscription stands.
        Assert.Contains("\"setpoint_c\":-18", await subscriber.StandardOutput.ReadLineAsync());
        Assert.Equal("", await PublishAsync(shore, Box, version));
        Assert.Equal([Readings.At(Start.AddHours(-1), -18.25)], await shore.SamplesAsync(Box));
        Assert.Equal("""{"batch":"b-1","stored":1,"rejected":[]}""", await subscriber.StandardOutput.ReadLineAsync());
    }

    [Theory]
    [InlineData("mqttv311", "connection was lost")]
    [InlineData("mqttv5", "Not authorized")]
    public async Task With_another_containers_credentials_it_cannot_and_says_so(string version, string complaint)
    {
        await using var shore = await StartAsync();

        Assert.Contains(complaint, await PublishAsync(shore, Other, version));
        Assert.Empty(await shore.SamplesAsync(Box));
        Assert.Empty(await shore.SamplesAsync(Other));
    }

    [Theory]
    [InlineData("mqttv311")]
    [InlineData("mqttv5")]
    public async Task A_payload_over_the_limit_is_not_lost_in_silence(string version)
    {
        await using var shore = await StartAsync();
        await PublishAsync(shore, Box, version, Batch.PadRight(600_000));
        await shore.Server.DisposeAsync();

        Assert.Contains("512 KB", Assert.Single(shore.Log.Lines));
    }

    private static async Task<string> PublishAsync(Shore shore, ContainerNumber user, string version, string payload = Batch)
    {
        using var folder = new TemporaryFolder();
        var file = folder.File("batch.json");
        await File.WriteAllTextAsync(file, payload);
        using var publisher = Run("mosquitto_pub", shore, user, version, "-t", Topics.Of(Box, Topics.TelemetryJson), "-f", file);
        try
        {
            return await publisher.StandardError.ReadToEndAsync().WaitAsync(Patience);
        }
        finally
        {
            publisher.Kill();
        }
    }

    private static Process Run(string program, Shore shore, ContainerNumber user, string version, params string[] rest)
    {
        var path = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? $"{program}.exe" : program))
            .FirstOrDefault(File.Exists);
        Assert.SkipWhen(path is null, $"{program} is not on the PATH. Install mosquitto-clients.");
        string[] signIn = ["-h", "127.0.0.1", "-p", $"{shore.Server.MqttPort}", "-u", user.Value, "-P", shore.PasswordOf(user)];
        string[] arguments = [.. signIn, "-V", version, "-q", "1", .. rest];
        return Process.Start(new ProcessStartInfo(path, arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!;
    }
}

using System.Globalization;
using System.Net;
using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text.Json;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Time.Testing;
using Reefer.Cloud.Core.Ingest;
using Reefer.Cloud.Server;
using Reefer.Edge;
using Reefer.Edge.Drivers;
using Reefer.Edge.Outboxes;
using Reefer.Edge.Uplinks;
using Reefer.Models.Simulation;
using Reefer.Models.Weather;
using Reefer.Telemetry;
using Reefer.Telemetry.Samples;
using Reefer.Telemetry.Tls;

namespace Reefer.Bench.Link;

/// <summary>What a day costs on the link and on the disk: the real agent with its default settings, against the real shore.</summary>
internal static class UplinkStudy
{
    private const int Days = 3;
    private const double MostKb = 40, MostShareOfJson = 0.1;

    // A ping is two bytes, and in TLS 1.3 it is a record with 22 more.
    private const int PingBytes = 2, RecordBytes = 22;

    private static readonly ContainerNumber Box = ContainerNumber.Parse("CSQU3054383");
    private static readonly DateTimeOffset Start = new(2026, 3, 2, 0, 0, 0, TimeSpan.Zero);

    public static void Run() =>
        Scratch.Run(folder => RunAsync(() => Directory.CreateDirectory(Path.Combine(folder, Path.GetRandomFileName())).FullName));

    private static async Task RunAsync(Func<string> newFolder)
    {
        Scenario AtSea(double setpointC, int route) =>
            new Scenario(Start, setpointC, new RouteWeather(TradeRoute.All[route], route, 0.4)).AtSea() with { Individual = true };

        Scenario hot = new(Start, -25, new DailySine(38, 5));
        Table.Head("Voyage", "Up, kB a day", "Down", "Samples as JSON", "Share", "Targets");
        var samples = await MeasureAsync("Frozen, at sea", AtSea(-18, 0), null, newFolder);
        await MeasureAsync("Chilled, at sea", AtSea(4, 1), null, newFolder);
        await MeasureAsync("−25 °C in 38 °C", hot.AtSea(), null, newFolder);
        await MeasureAsync("Frozen, at sea, in TLS", AtSea(-18, 0), SelfSigned(), newFolder);
        MeasureOutbox(samples, newFolder());
    }

    private static async Task<IReadOnlyList<Sample>> MeasureAsync(string name, Scenario scenario, TlsSettings? tls, Func<string> newFolder)
    {
        var clock = new FakeTimeProvider(Start);
        await using var shore = await ShoreServer.StartAsync(new() { DataFolder = newFolder(), Clock = clock, Tls = tls }, default);
        var uplink = new UplinkOptions("127.0.0.1", shore.MqttPort, (await shore.AddDeviceAsync(Box)).Password)
        {
            Tls = tls is null ? null : new(tls.Authorities),
        };
        var options = new AgentOptions(Box, scenario.SetpointC, uplink, new OutboxOptions(newFolder()) { SyncToDisk = false });
        await using var agent = new Agent(options, new SimulatedDriver(scenario), clock, NullLogger.Instance);
        agent.Start();
        while (clock.GetUtcNow() < Start.AddDays(Days))
        {
            clock.Advance(options.BatchInterval);
            agent.CatchUp();
            await agent.SettledAsync(default);
            await shore.IdleAsync(default);
        }

        var samples = await shore.Store.Samples.ReadAsync(Box, TimeRange.All, int.MaxValue / 2, default);
        if (samples.Count != agent.SamplesTaken)
        {
            throw new InvalidOperationException($"{samples.Count} of {agent.SamplesTaken} samples were stored.");
        }

        // The pings go by real time, so a day's are added.
        var pings = TimeSpan.FromDays(1) / uplink.KeepAlive * (PingBytes + (tls is null ? 0 : RecordBytes));
        double KbADay(long bytes) => (((double)bytes / Days) + pings) / 1000;
        var (up, json) = (KbADay(agent.UplinkBytes), JsonSerializer.SerializeToUtf8Bytes(samples, Json.Options).Length / 1000.0 / Days);
        var verdict = Table.Verdict(up <= MostKb && up / json <= MostShareOfJson);
        Table.Row(name, $"{up:F1}", $"{KbADay(agent.DownlinkBytes):F1}", $"{json:F0}", $"{100 * up / json:F1} %", verdict);
        return samples;
    }

    private static void MeasureOutbox(IReadOnlyList<Sample> samples, string folder)
    {
        const int DaysOffline = 90;
        static long Written() => OperatingSystem.IsLinux()
            ? long.Parse(File.ReadLines("/proc/self/io").ElementAt(1)["wchar:".Length..], CultureInfo.InvariantCulture)
            : 0;

        var before = Written();
        using (var file = OutboxFile.Open(new OutboxOptions(folder) { SyncToDisk = false }, Box))
        {
            var outbox = new Outbox(file, NullLogger.Instance);
            for (var minute = 0; minute < DaysOffline * 1440; minute++)
            {
                outbox.Add([samples[minute % samples.Count] with { Time = Start.AddMinutes(minute) }]);
                outbox.Commit();
            }
        }

        var bytes = new FileInfo(Path.Combine(folder, OutboxFile.Name)).Length;
        Console.WriteLine(
            $"\n{DaysOffline} days of the first voyage's samples take {bytes / 1e6:F1} MB "
            + $"in the outbox. Committing them writes {(Written() - before) / 1e6 / DaysOffline:F1} MB a day.");
    }

    private static TlsSettings SelfSigned()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest("CN=shore", key, HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        var certificate = request.CreateSelfSigned(Start.AddDays(-1), Start.AddYears(50));
        return new TlsSettings([certificate], SslStreamCertificateContext.Create(certificate, null, offline: true));
    }
}

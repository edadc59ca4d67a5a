using System.Globalization;
using CsCheck;
using Reefer.Cli.Tests.Links;
using Reefer.Cloud.Core.Ingest;
using Reefer.Cloud.Storage.Sqlite;
using Reefer.Telemetry.Samples;

namespace Reefer.Cli.Tests.Load;

/// <summary>REEFER_KILLS sets how often the server is killed.</summary>
public sealed class KillTests(ITestOutputHelper output)
{
    private const int Containers = 24;

    private static readonly int Kills = int.Parse(Environment.GetEnvironmentVariable("REEFER_KILLS") ?? "3", CultureInfo.InvariantCulture);

    [Fact]
    public async Task A_server_that_is_killed_under_load_loses_no_acknowledged_sample_and_goes_on_where_it_stopped()
    {
        using var folder = new TemporaryFolder();
        List<Unit> units = [];
        for (var serial = 0; serial < Containers; serial++)
        {
            var container = ContainerNumber.FromSerial("KILU", serial);
            var enrolled = (await Run.Of("device", "add", container.Value, "--data", folder.Path, "--json")).Json;
            units.Add(new Unit(container, enrolled.GetProperty("password").GetString()!, new PCG((uint)serial, 2026)));
        }

        var random = new PCG(99, 2026);
        for (var kill = 0; kill < Kills; kill++)
        {
            await LoadAndKillAsync(folder.Path, units, Gen.Int[20, 400].Generate(random, null, out _));
        }

        // Nothing that was acknowledged has been sent again, so a sample that any of the kills lost is still missing.
        using (var last = await RunningShore.StartAsync(folder.Path, "--mqtt-port", "0"))
        {
            await last.IdleAsync();
            Assert.Equal(0, await last.MetricAsync("failures_total"));
        }

        await using var store = new SqliteStore(DataFolder.Open(folder.Path));
        foreach (var unit in units.Where(unit => unit.Acknowledged.Count > 0))
        {
            var stored = await store.Samples.ReadAsync(unit.Container, TimeRange.All, int.MaxValue, default);
            var rows = stored.Count == unit.Acknowledged.Count ? unit.Acknowledged : unit.Acknowledged.Concat(unit.UnderWay);
            await Voyages.AssertOrderlyAsync(store, unit.Container, [.. rows.Order().Select(Voyages.At)]);
        }

        using var connection = new Connection(folder.File("reefer.db"));
        Assert.Equal("ok", connection.Row("PRAGMA integrity_check", row => row.GetString(0)));
        output.WriteLine($"{Kills} kills, {units.Sum(unit => unit.Acknowledged.Count)} samples acknowledged, none lost.");
    }

    private static async Task LoadAndKillAsync(string data, List<Unit> units, int afterBatches)
    {
        var enough = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        Task sending;
        using (var server = await RunningShore.StartAsync(data, "--mqtt-port", "0"))
        {
            var senders = await Task.WhenAll(units.Select(unit => new Sender(unit.Container).ConnectAsync(server.MqttPort, unit.Password)));
            sending = Task.WhenAll(units.Zip(senders, async (unit, sender) =>
            {
                using var connection = sender;
                while (await unit.SendNextAsync(sender))
                {
                    _ = Interlocked.Decrement(ref afterBatches) == 0 && enough.TrySetResult();
                }
            }));
            Assert.Same(enough.Task, await Task.WhenAny(enough.Task, sending).WaitAsync(Child.Patience));
        }

        await sending;
    }

    /// <summary>It sends single samples, the agent's batches and backlogs, and holds some back to send them late.</summary>
    private sealed record Unit(ContainerNumber Container, string Password, PCG Random)
    {
        private int[] _late = [];
        private int _next;

        public List<int> Acknowledged { get; } = [];

        public int[] UnderWay { get; private set; } = [];

        public async Task<bool> SendNextAsync(Sender sender)
        {
            if (UnderWay is [] && Random.Next(8) == 0)
            {
                (UnderWay, _late) = (_late, Take());
            }

            UnderWay = UnderWay is [] ? Take() : UnderWay;
            if (!await sender.SendAsync([.. UnderWay.Select(Voyages.At)]))
            {
                return false;
            }

            Acknowledged.AddRange(UnderWay);
            UnderWay = [];
            return true;
        }

        private int[] Take()
        {
            var count = Random.Next(10) switch { < 5 => 1, < 9 => 15, _ => 150 };
            return [.. Enumerable.Range((_next += count) - count, count)];
        }
    }
}

using System.Diagnostics;
using Reefer.Cloud.Core.Ingest;
using Reefer.Cloud.Server;
using Reefer.Cloud.Storage.Sqlite;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Wire;

namespace Reefer.Bench.Fleet;

/// <summary>
/// A fleet against <c>reefer serve</c>, each container on a connection of its own. Like our agent, each sends its next batch when the
/// last has been acknowledged. The clock stops when the last sample has been diagnosed, and the store is then checked.
/// </summary>
internal static class LoadStudy
{
    private const int Models = 8, HistoryDays = 8;

    // What our agent gathers between two sendings, unless it is told otherwise.
    private const int AgentBatch = 15;

    private static readonly int Containers = Scratch.Size("REEFER_BENCH_CONTAINERS", 10_000);
    private static readonly int AgentRounds = Scratch.Size("REEFER_BENCH_BATCHES", 16);
    private static readonly int SingleRounds = Scratch.Size("REEFER_BENCH_SINGLES", 90);
    private static readonly int RelayRounds = Scratch.Size("REEFER_BENCH_RELAYED", 20);

    public static void Run() => Scratch.Run(RunAsync);

    private static async Task RunAsync(string folder)
    {
        // The voyages end at different hours, so that the fleet does not close its blocks and its days all at once.
        var (now, toSend) = (TimeProvider.System.GetUtcNow(), (AgentBatch * (1 + AgentRounds)) + SingleRounds);
        var models = Enumerable.Range(0, Models).AsParallel().AsOrdered()
            .Select(seed => ModelUnit.Sail(seed, now.AddMinutes(-195 * seed), TimeSpan.FromDays(HistoryDays).Add(new(0, toSend, 0))))
            .Select(voyage => new ModelUnit(voyage, voyage.Length - toSend)).ToArray();
        ModelUnit ModelOf(int index) => models[index / 8 % Models];
        var data = Path.Combine(folder, "data");
        var passwords = await PrepareAsync(data, ModelOf);
        Console.WriteLine($"{Containers:N0} containers, with twins of {HistoryDays} days. {models[0].DescribeTwin()}");

        byte[][] singles = [.. models[0].Ahead[..RelayRounds].Select(sample => ProtobufBatch.Encode("batch-000001", [sample]))];
        var relayed = 0.0;
        Table.Head("Mosquitto, with messages in flight to its subscriber", "Messages a second");
        foreach (var inFlight in RelayRounds > 0 ? new[] { 20, 1000 } : [])
        {
            var rate = await MosquittoRelay.MeasureAsync(folder, Containers, singles, inFlight);
            Table.Row($"{inFlight:N0}", $"{rate:N0}");
            relayed = Math.Max(relayed, rate);
        }

        await LoadAsync(data, passwords, ModelOf, relayed);
        await CheckAsync(data, ModelOf);
    }

    private static async Task<string[]> PrepareAsync(string data, Func<int, ModelUnit> modelOf)
    {
        var passwords = new string[Containers];
        await using (var server = await ShoreServer.StartAsync(new ServerOptions { DataFolder = data }, default))
        {
            await Scratch.ForEachAsync(Containers, async (index, cancellation) =>
                passwords[index] = (await server.AddDeviceAsync(ModelUnit.Number(index), cancellation: cancellation)).Password);
        }

        var folder = DataFolder.Open(data);
        await using var store = new SqliteStore(folder);
        await Scratch.ForEachAsync(
            Containers, async (index, cancellation) => await modelOf(index).CopyAsync(store, ModelUnit.Number(index), true, cancellation));

        // A fleet that has sailed for days has long since been told of its sisters.
        using var connection = new Connection(folder.DatabaseFile);
        connection.Execute("DELETE FROM reviews");
        return passwords;
    }

    private static async Task LoadAsync(string data, string[] passwords, Func<int, ModelUnit> modelOf, double relayed)
    {
        using var server = new ServerProcess(data);
        var units = passwords.Select(_ => new LeanClient(2048)).ToArray();
        await Scratch.ForEachAsync(Containers, async (index, _) =>
        {
            var container = ModelUnit.Number(index);
            await units[index].ConnectAsync(
                server.MqttPort, container.Value, passwords[index], Topics.Of(container, Topics.Ack), Topics.Of(container, Topics.Desired));
        });
        var topics = units.Select((_, index) => LeanClient.Text(Topics.Of(ModelUnit.Number(index), Topics.Telemetry))).ToArray();
        var sent = 0;

        async Task<string[]> SendAsync(int size, int rounds)
        {
            var batches = Enumerable.Range(0, Containers).Select(modelOf).Distinct().ToDictionary(
                model => model,
                model => model.Ahead.Skip(sent).Chunk(size).Take(rounds)
                    .Select((batch, round) => ProtobufBatch.Encode($"batch-{sent + round:D6}", batch, ProtobufBatch.Packed)).ToArray());
            var (began, cpu, samples) = (Stopwatch.GetTimestamp(), server.CpuTime, (double)Containers * size * rounds);
            await Task.WhenAll(units.Select(async (unit, index) =>
            {
                foreach (var batch in batches[modelOf(index)])
                {
                    unit.Send(topics[index], batch);
                    await unit.UntilAsync(unit.Answers + 1, unit.Messages + 1);
                }
            }));
            var acknowledged = samples / Stopwatch.GetElapsedTime(began).TotalSeconds;
            await server.UntilDiagnosedAsync();
            var seconds = Stopwatch.GetElapsedTime(began).TotalSeconds;
            sent += size * rounds;
            return
            [
                $"{size}", $"{samples:N0}", $"{seconds:F1}", $"{acknowledged:N0}", $"{samples / seconds:N0}",
                $"{samples / seconds / relayed:F2} ({Table.Verdict(samples / seconds >= relayed / 2)})",
                $"{(server.CpuTime - cpu).TotalMicroseconds / samples:F1}", $"{server.PeakBytes / 1e6:N0}",
            ];
        }

        // One round that is not timed, in which the code is compiled and the twins are read from the store.
        await SendAsync(AgentBatch, 1);
        Table.Head("Samples in a batch", "Samples", "s", "Acknowledged a second", "And diagnosed", "To Mosquitto", "CPU µs", "Peak MB");
        Table.Row(await SendAsync(AgentBatch, AgentRounds));
        Table.Row(await SendAsync(1, SingleRounds));
        if (units.Any(unit => unit.CleanAcknowledgements != unit.Messages) || await server.MetricAsync("reefer_failures_total") > 0)
        {
            throw new InvalidOperationException("The server refused samples, or logged a failure.");
        }

        Array.ForEach(units, unit => unit.Dispose());
    }

    private static async Task CheckAsync(string data, Func<int, ModelUnit> modelOf)
    {
        await using var store = new SqliteStore(DataFolder.Open(data));
        await Scratch.ForEachAsync(Containers, async (index, cancellation) =>
        {
            var (container, sent) = (ModelUnit.Number(index), modelOf(index).Ahead);
            var stored = await store.Samples.ReadAsync(container, new TimeRange(sent[0].Time, sent[^1].Time), int.MaxValue, cancellation);
            var summary = await store.Containers.FindAsync(container, cancellation);
            if (!stored.SequenceEqual(sent) || summary!.DiagnosedThrough != sent[^1].Time)
            {
                throw new InvalidOperationException($"Not all that {container} sent is stored and diagnosed.");
            }
        });
        Console.WriteLine("\nAfter a kill, the store holds every sample as it was sent, and each twin has reached its last.");
    }
}

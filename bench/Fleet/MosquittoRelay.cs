using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using Reefer.Telemetry.Messages;

namespace Reefer.Bench.Fleet;

/// <summary>The yardstick: Mosquitto passes each container's messages to one subscriber at QoS 1, and stores and checks nothing.</summary>
internal static class MosquittoRelay
{
    /// <param name="inFlight">How many messages the subscriber may have unanswered.</param>
    /// <returns>Messages a second, until the subscriber has the last.</returns>
    public static async Task<double> MeasureAsync(string folder, int containers, byte[][] messages, int inFlight)
    {
        var (port, configuration) = (FreePort(), Path.Combine(folder, "mosquitto.conf"));
        await File.WriteAllLinesAsync(configuration,
        [
            $"listener {port} 127.0.0.1", "allow_anonymous true", "connection_messages false",
            "max_queued_messages 10000000", $"max_inflight_messages {inFlight}",
        ]);
        var program = File.Exists("/usr/sbin/mosquitto") ? "/usr/sbin/mosquitto" : "mosquitto";
        using var broker = Process.Start(new ProcessStartInfo(program, ["-c", configuration]) { RedirectStandardError = true })!;
        using var subscriber = new LeanClient(1 << 18);
        var units = Enumerable.Range(0, containers).Select(_ => new LeanClient(64)).ToArray();
        try
        {
            while (await broker.StandardError.ReadLineAsync() is { } line && !line.EndsWith(" running", StringComparison.Ordinal))
            {
            }

            _ = broker.StandardError.ReadToEndAsync();
            await subscriber.ConnectAsync(port, "shore", "", $"{Topics.Root}+/{Topics.Telemetry}");

            // Few at a time, as its queue of connections is short.
            await Parallel.ForAsync(0, containers, new ParallelOptions { MaxDegreeOfParallelism = 50 }, async (index, _) =>
                await units[index].ConnectAsync(port, ModelUnit.Number(index).Value, ""));
            var topics = units.Select((_, index) => LeanClient.Text(Topics.Of(ModelUnit.Number(index), Topics.Telemetry))).ToArray();
            var began = Stopwatch.GetTimestamp();
            var relayed = Task.Run(async () => await subscriber.UntilAsync(0, containers * messages.Length));
            await Task.WhenAll(units.Select(async (unit, index) =>
            {
                foreach (var message in messages)
                {
                    unit.Send(topics[index], message);
                    await unit.UntilAsync(unit.Answers + 1, 0);
                }
            }));
            await relayed;
            return containers * messages.Length / Stopwatch.GetElapsedTime(began).TotalSeconds;
        }
        finally
        {
            broker.Kill();
            await broker.WaitForExitAsync();
            Array.ForEach(units, unit => unit.Dispose());
        }
    }

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }
}

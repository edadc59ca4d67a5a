using System.Globalization;

namespace Reefer.Cli.Tests.Links;

/// <summary>The long form: <c>REEFER_INTERRUPTIONS=200</c>, and <c>REEFER_SEED</c> for another order.</summary>
public sealed class InterruptionTests(ITestOutputHelper output)
{
    private enum Kind
    {
        AgentKilled,
        ServerKilled,
        BrokerRestarted,
        BatchCut,
        AcknowledgementCut,
        AgentsDiskFull,
        ServersDiskFull,
    }

    [Theory]
    [InlineData("ours")]
    [InlineData("mosquitto")]
    public async Task Every_committed_sample_is_stored_exactly_once(string broker)
    {
        var (count, seed) = (Setting("REEFER_INTERRUPTIONS") ?? Enum.GetValues<Kind>().Length, Setting("REEFER_SEED") ?? 1);
        var random = new Random(seed);
        var kinds = Enumerable.Range(0, count).Select(index => (Kind)(index % Enum.GetValues<Kind>().Length)).ToArray();
        random.Shuffle(kinds);
        using var voyage = new InterruptedVoyage();
        await voyage.StartAsync(withMosquitto: broker == "mosquitto");

        foreach (var kind in kinds)
        {
            // Half of them strike a link that works, and half one that is still recovering from the last.
            var (waits, minutes, share) = (random.Next(2) == 0, random.Next(4, 20), random.NextDouble());
            await (waits ? CatchUpAsync(voyage) : Task.CompletedTask);
            await InterruptAsync(voyage, kind, minutes, share);
        }

        await voyage.SailAsync(1);
        var (committed, end) = (voyage.Committed.ToHashSet(), voyage.Begun[^1]);
        await CatchUpAsync(voyage);
        var samples = await voyage.StoredAsync(DateTimeOffset.UnixEpoch);
        var stored = samples.Select(sample => sample.Time).ToList();

        Assert.Empty(committed.Except(samples));
        Assert.Distinct(stored);
        Assert.Empty(stored.Except(voyage.Begun));
        output.WriteLine($"{broker}, seed {seed}: {count} interruptions, {committed.Count} samples committed, "
            + $"{stored.Count(time => time <= end)} stored.");
    }

    private static int? Setting(string name) =>
        Environment.GetEnvironmentVariable(name) is { } text ? int.Parse(text, CultureInfo.InvariantCulture) : null;

    // Batches go in order, but for the newest sample, which may go ahead alone. So two neighbours show that all before them have gone.
    private static async Task CatchUpAsync(InterruptedVoyage voyage)
    {
        await voyage.SailAsync(2);
        var (one, next) = (voyage.Begun[^2], voyage.Begun[^1]);
        await voyage.SailUntilAsync(async () => await voyage.StoredAsync(one) is [_, var second, ..] && second.Time == next);
    }

    private static async Task InterruptAsync(InterruptedVoyage voyage, Kind kind, int minutes, double share)
    {
        Task SailUntilAsync(Task happened) => voyage.SailUntilAsync(() => Task.FromResult(happened.IsCompletedSuccessfully));

        switch (kind)
        {
            case Kind.AgentKilled:
                await voyage.SailAsync(minutes, finished: (int)(share * minutes));
                await voyage.RestartAgentAsync();
                break;
            case Kind.BrokerRestarted when voyage.Mosquitto is { } mosquitto:
                await voyage.SailAsync(minutes);
                await mosquitto.StartAsync();
                break;

            // Our broker is part of the server.
            case Kind.ServerKilled or Kind.BrokerRestarted:
                await voyage.SailAsync(minutes);
                await Task.WhenAll(voyage.RestartServerAsync(), voyage.SailAsync(minutes));
                break;
            case Kind.BatchCut or Kind.AcknowledgementCut:
                await SailUntilAsync(voyage.Link.CutAsync(kind == Kind.BatchCut, share));
                break;
            case Kind.AgentsDiskFull:
                var failed = voyage.Agent.Log.UntilAsync("cannot be written", voyage.Agent.Log.Count("cannot be written") + 1);
                voyage.SetAgentsDiskFull(true);
                await voyage.SailAsync(minutes);
                await failed;
                voyage.SetAgentsDiskFull(false);
                await (share < 0.25 ? voyage.RestartAgentAsync() : voyage.SailAsync(1));
                break;
            case Kind.ServersDiskFull:
                var refused = voyage.Server.Log.UntilAsync("could not be", voyage.Server.Log.Count("could not be") + 1);
                voyage.Server.SetDiskFull(true);
                await SailUntilAsync(refused);
                voyage.Server.SetDiskFull(false);
                break;
        }
    }
}

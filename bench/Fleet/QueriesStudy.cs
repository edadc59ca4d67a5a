using System.Diagnostics;
using System.Diagnostics.Metrics;
using System.Net.Http.Headers;
using System.Text.Json;
using Microsoft.Extensions.Logging.Abstractions;
using Reefer.Cloud.Core.Access;
using Reefer.Cloud.Core.Maintenance;
using Reefer.Cloud.Server;
using Reefer.Cloud.Storage.Sqlite;
using Reefer.Models.Faults;
using Reefer.Models.Profiles;
using Reefer.Telemetry;
using Reefer.Telemetry.Samples;

namespace Reefer.Bench.Fleet;

/// <summary>
/// What the dashboard asks, over HTTP, of a fleet and of one ten times its size. The two are asked in turns, so that both meet the same
/// noise. Every container has an hour of samples and a verdict; one in twenty has a fault, one in ten is silent, and one has 30 days.
/// </summary>
internal static class QueriesStudy
{
    private const int Repeats = 51, ChartDays = 30;

    private static readonly int Containers = Scratch.Size("REEFER_BENCH_CONTAINERS", 10_000);
    private static readonly ContainerNumber Charted = ContainerNumber.Parse("CSQU3054383");

    public static void Run() => Scratch.Run(async folder =>
    {
        var (now, week) = (TimeProvider.System.GetUtcNow(), TimeSpan.FromDays(6));
        ModelUnit Whole(Sample[] voyage) => new(voyage, voyage.Length);
        var healthy = Whole(ModelUnit.Sail(0, now, week));
        var silent = Whole(ModelUnit.Sail(2, now.AddDays(-2), week));
        var faulty = Whole(ModelUnit.Sail(0, now, week, InjectedFault.Parse("condenser-fouling:0.5@4")));
        ModelUnit ModelOf(int index) => (index / 8 % 20) switch { 0 => faulty, 1 or 2 => silent, _ => healthy };
        var month = ModelUnit.Sail(4, now, TimeSpan.FromDays(ChartDays));

        await using var small = await StartAsync(Path.Combine(folder, "small"), Containers, ModelOf, month);
        await using var large = await StartAsync(Path.Combine(folder, "large"), 10 * Containers, ModelOf, month);
        using HttpClient toSmall = await ClientAsync(small), toLarge = await ClientAsync(large);
        Console.WriteLine(await toLarge.GetStringAsync("fleet"));
        Table.Head("Median, ms", $"{Containers:N0} containers", $"{10 * Containers:N0}", "Ratio", "Target");

        async Task CompareAsync(string name, string ofSmall, string? ofLarge = null)
        {
            double[] few = new double[Repeats], many = new double[Repeats];
            for (var repeat = 0; repeat < Repeats; repeat++)
            {
                (few[repeat], many[repeat]) = (await TimeAsync(toSmall, ofSmall), await TimeAsync(toLarge, ofLarge ?? ofSmall));
            }

            var (one, other) = (few.Order().ElementAt(Repeats / 2), many.Order().ElementAt(Repeats / 2));
            Table.Row(name, $"{one:F2}", $"{other:F2}", $"{other / one:F2}", Table.Verdict(other <= 2 * one));
        }

        await CompareAsync("Counts by health", "fleet");
        await CompareAsync("The list's first 50", "containers?limit=50");
        await CompareAsync("50 from its middle", await MiddleAsync(toSmall, Containers), await MiddleAsync(toLarge, 10 * Containers));
        await CompareAsync("Open alerts, the first 50", "alerts?open=true&limit=50");
        await CompareAsync("Search by number", "containers?limit=50&search=BNHU00");
        await CompareAsync("Search by digits", "containers?limit=50&search=00071");
        await CompareAsync("The maintenance queue's first 50", "maintenance/jobs?limit=50");
        await CompareAsync("Counts of open jobs", "maintenance/summary");
        await CompareAsync("50 that can go out", "inspections?ready=true&limit=50");
        await CompareAsync("Count of those that can go out", "inspections/summary");
        await CompareAsync("30-day chart", $"containers/{Charted}/comparison?from={IsoTime.Format(now.AddDays(-ChartDays))}");
    });

    private static async Task<ShoreServer> StartAsync(string data, int containers, Func<int, ModelUnit> modelOf, Sample[] month)
    {
        await using (var store = new SqliteStore(DataFolder.Open(data)))
        {
            // The month's blocks lie scattered through the file, as those of a real fleet do.
            var batches = month.Chunk(75).ToArray();
            var (between, next) = (containers / batches.Length, -1);
            using var meter = new Meter(nameof(QueriesStudy));
            var keeper = new JobKeeper(store, UnitProfile.StarCool, TimeProvider.System, new(meter), NullLogger.Instance);
            await Scratch.ForEachAsync(containers, async (index, cancellation) =>
            {
                await modelOf(index).CopyAsync(store, ModelUnit.Number(index), isWhole: false, cancellation);
                if (modelOf(index).HasFindings)
                {
                    await keeper.FollowAsync(ModelUnit.Number(index), cancellation);
                }

                if (index % Math.Max(1, between) == 0 && Interlocked.Increment(ref next) is var turn && turn < batches.Length)
                {
                    await store.Samples.AddAsync(Charted, batches[turn], cancellation);
                }
            });
            await store.Samples.AddAsync(Charted, month, default);
        }

        var server = await ShoreServer.StartAsync(new ServerOptions { DataFolder = data }, default);
        await server.IdleAsync(default);
        return server;
    }

    private static async Task<HttpClient> ClientAsync(ShoreServer server) => new(new SocketsHttpHandler { UseProxy = false })
    {
        BaseAddress = new Uri(server.HttpAddress, "api/v1/"),
        DefaultRequestHeaders = { Authorization = new AuthenticationHeaderValue("Bearer", await server.AddTokenAsync(Role.Viewer)) },
    };

    private static async Task<string> MiddleAsync(HttpClient client, int containers)
    {
        string? cursor = null;
        for (var passed = 0; passed < containers / 2; passed += 500)
        {
            var page = await client.GetStringAsync($"containers?limit=500&cursor={cursor}");
            cursor = JsonElement.Parse(page).GetProperty("next").GetString();
        }

        return $"containers?limit=50&cursor={cursor}";
    }

    private static async Task<double> TimeAsync(HttpClient client, string route)
    {
        var began = Stopwatch.GetTimestamp();
        var answer = await client.GetStringAsync(route);
        return answer.Contains("\"items\":[]", StringComparison.Ordinal)
            ? throw new InvalidOperationException($"{route} finds nothing, so its time says nothing.")
            : Stopwatch.GetElapsedTime(began).TotalMilliseconds;
    }
}

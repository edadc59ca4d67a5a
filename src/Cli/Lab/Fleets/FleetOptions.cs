using System.CommandLine;
using Reefer.Cli.Shell;
using Reefer.Telemetry;

namespace Reefer.Cli.Lab.Fleets;

/// <summary>What the commands that work through many units share.</summary>
internal static class FleetOptions
{
    public static Option<string> Cache { get; } = new("--cache")
    {
        Description = "Keep simulated samples in this folder, about 30 KB a unit-day, and use those that are there.",
        HelpName = "DIR",
    };

    public static NumberOption<int> Threads { get; } = new("--threads", "N", 1, 512, "The default is one for each processor.");

    public static SampleCache CacheFrom(ParseResult parsed)
    {
        var folder = parsed.GetValue(Cache);
        try
        {
            return new SampleCache(folder is null ? null : Directory.CreateDirectory(folder).FullName);
        }
        catch (Exception problem) when (problem is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException($"--cache {Quoted.Text(folder)} cannot be used as a folder: {problem.Message}", problem);
        }
    }

    /// <returns>In the units' order, however many threads there are.</returns>
    public static TResult[] Map<TUnit, TResult>(
        ParseResult parsed, string what, IReadOnlyList<TUnit> units, Func<TUnit, TResult> work, CancellationToken stop)
    {
        var progress = new Progress(new Terminal(parsed).Notes, TimeProvider.System);
        var options = new ParallelOptions
        {
            MaxDegreeOfParallelism = Threads.From(parsed) ?? Environment.ProcessorCount,
            CancellationToken = stop,
        };
        var (results, done) = (new TResult[units.Count], 0);
        Parallel.For(0, units.Count, options, index =>
        {
            results[index] = work(units[index]);
            var count = Interlocked.Increment(ref done);
            if (progress.IsDue)
            {
                progress.Show($"{count} of {units.Count} {what}.");
            }
        });
        return results;
    }
}

using System.Globalization;

namespace Reefer.Bench;

/// <summary>The folder and the size of a study.</summary>
internal static class Scratch
{
    /// <inheritdoc cref="Run(Action{string})"/>
    public static void Run(Func<string, Task> study) => Run(folder => { study(folder).GetAwaiter().GetResult(); });

    /// <summary>Runs a study in a folder that is gone afterwards.</summary>
    public static void Run(Action<string> study)
    {
        var folder = Directory.CreateTempSubdirectory("reefer-bench-");
        try
        {
            study(folder.FullName);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    /// <summary>Enough side by side that their writes share commits.</summary>
    public static Task ForEachAsync(int count, Func<int, CancellationToken, ValueTask> job) =>
        Parallel.ForAsync(0, count, new ParallelOptions { MaxDegreeOfParallelism = 200 }, job);

    /// <summary>A size of a study, which an environment variable may change.</summary>
    public static int Size(string variable, int usual) =>
        Environment.GetEnvironmentVariable(variable) is { } text ? int.Parse(text, CultureInfo.InvariantCulture) : usual;
}

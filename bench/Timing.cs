namespace Reefer.Bench;

/// <summary>Times work by the processor time that it takes, which other programs disturb less than they do the wall clock.</summary>
internal static class Timing
{
    // The runtime compiles a method three times as it gets hot, in the background and with pauses between.
    private const double WarmUpS = 1.5;

    public static double ProcessorS(Action work)
    {
        var before = Environment.CpuUsage.TotalTime;
        work();
        return (Environment.CpuUsage.TotalTime - before).TotalSeconds;
    }

    /// <summary>Warms the rivals up and then runs them in turn, so that a slow spell of the machine falls on all alike.</summary>
    /// <param name="rivals">Each does its work once, and gives the seconds that count.</param>
    /// <returns>Each one's median.</returns>
    public static double[] Race(int rounds, params Func<double>[] rivals)
    {
        double[] Round() => [.. rivals.Select(rival => rival())];

        for (var warmS = 0.0; warmS < WarmUpS;)
        {
            warmS += ProcessorS(() => Round());
        }

        var times = Enumerable.Range(0, rounds).Select(_ => Round()).ToList();
        return [.. rivals.Select((_, rival) => times.Select(round => round[rival]).Order().ElementAt(rounds / 2))];
    }
}

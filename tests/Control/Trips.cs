using Reefer.Control.Voyages;
using Reefer.Models.Simulation;
using Reefer.Models.Weather;

namespace Reefer.Control.Tests;

internal static class Trips
{
    public static DateTimeOffset Start { get; } = new(2026, 1, 1, 0, 0, 0, TimeSpan.Zero);

    /// <summary>A unit with tolerances and sensor bias of its own, which the controller is not told.</summary>
    public static Scenario Of(double setpointC, double ambientC, long seed = 1) =>
        new(Start, setpointC, new DailySine(ambientC, 5)) { Individual = true, Seed = seed };

    public static VoyageSummary Run(this Voyage voyage, double days)
    {
        _ = voyage.Sail(TimeSpan.FromDays(days)).Count();
        return voyage.Summary;
    }
}

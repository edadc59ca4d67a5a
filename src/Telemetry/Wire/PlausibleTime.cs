namespace Reefer.Telemetry.Wire;

/// <summary>Tells a late report from one whose sender has a wrong clock.</summary>
internal static class PlausibleTime
{
    // A clock that ran free for a voyage is minutes off. A sample from further ahead would stand as the latest while real ones arrive.
    public static TimeSpan MostAhead { get; } = TimeSpan.FromHours(1);

    // Clocks reset to 1970, 2000 or 2003, and a GPS week rollover goes back 19.6 years.
    public const int MostYearsOld = 10;

    /// <summary>Agents know this refusal by these words, and keep the sample: the wrong clock may be the shore's.</summary>
    public const string InFuture = "Its time is in the future";

    /// <summary>Why nothing can have been measured at this time, or null.</summary>
    public static string? Problem(DateTimeOffset time, DateTimeOffset now) =>
        time - now > MostAhead ? $"{InFuture}, more than an hour ahead of the server's. Set the unit's clock, in UTC."
        : time < now.AddYears(-MostYearsOld) ? $"Its time is more than {MostYearsOld} years old, as after a reset. Set the unit's clock."
        : null;
}

using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Tests.Rig;

/// <summary>Plain samples, for tests that do not care what the twin makes of them.</summary>
internal static class Readings
{
    public static Sample At(DateTimeOffset time, double supplyC = -20) => new(time) { [Channel.SupplyC] = supplyC };

    /// <summary>One a minute, each different, ending a minute before the shore's clock starts.</summary>
    public static Sample[] Minutes(int count) =>
        [.. Enumerable.Range(0, count).Select(index => At(Shore.Start.AddMinutes(index - count), -20 + (index % 100 / 4.0)))];
}

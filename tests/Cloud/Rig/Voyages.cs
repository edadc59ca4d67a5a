using Reefer.Control;
using Reefer.Control.Voyages;
using Reefer.Models.Faults;
using Reefer.Models.Simulation;
using Reefer.Models.Weather;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Tests.Rig;

/// <summary>Simulated telemetry that ends before the shore's clock starts.</summary>
internal static class Voyages
{
    private static readonly Lazy<Sample[]> FouledAndCleaned = new(() =>
        [.. Sail(firstDay: 0, days: 6, InjectedFault.Parse("condenser-fouling:0.5@4")), .. Sail(firstDay: 6, days: 2)]);

    /// <summary>Six days, with a condenser that fouls after the fourth.</summary>
    public static Sample[] Fouling => FouledAndCleaned.Value[..(6 * 1440)];

    /// <summary>The next two days, with the condenser clean again.</summary>
    public static Sample[] Cleaned => FouledAndCleaned.Value[(6 * 1440)..];

    private static IEnumerable<Sample> Sail(int firstDay, int days, params InjectedFault[] faults)
    {
        var scenario = new Scenario(Shore.Start.AddDays(firstDay - 8), -20, new DailySine(27, 4)) { Seed = 3, Faults = faults };
        return new Voyage(scenario, ControllerKind.Pi).Sail(TimeSpan.FromDays(days)).Select(sample => sample.Rounded());
    }
}

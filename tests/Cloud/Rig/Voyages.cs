using System.Collections.Concurrent;
using Reefer.Control;
using Reefer.Control.Voyages;
using Reefer.Models.Faults;
using Reefer.Models.Profiles;
using Reefer.Models.Simulation;
using Reefer.Models.Weather;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Tests.Rig;

/// <summary>Simulated telemetry that ends before the shore's clock starts.</summary>
internal static class Voyages
{
    private static readonly Lazy<Sample[]> FouledAndCleaned = new(() =>
        [.. Sail(firstDay: 0, days: 6, InjectedFault.Parse("condenser-fouling:0.5@4")), .. Sail(firstDay: 6, days: 2)]);

    private static readonly ConcurrentDictionary<(int, UnitProfile?, InjectedFault?), Lazy<Sample[]>> Individuals = new();

    /// <summary>Six days, with a condenser that fouls after the fourth.</summary>
    public static Sample[] Fouling => FouledAndCleaned.Value[..(6 * 1440)];

    /// <summary>The next two days, with the condenser clean again.</summary>
    public static Sample[] Cleaned => FouledAndCleaned.Value[(6 * 1440)..];

    /// <summary>The last four days of a unit that defrosts and has tolerances of its own, every five minutes.</summary>
    public static Sample[] Individual(int seed, UnitProfile? profile = null, InjectedFault? fault = null) =>
        Individuals.GetOrAdd((seed, profile, fault), _ => new(() =>
        {
            var scenario = new Scenario(Shore.Start.AddDays(-4), -20, new DailySine(27, 4))
            {
                Profile = profile ?? UnitProfile.StarCool,
                Seed = seed,
                Individual = true,
                DefrostEveryH = 12,
                Faults = fault is null ? [] : [fault],
            };
            var samples = new Voyage(scenario, ControllerKind.Pi).Sail(TimeSpan.FromDays(4));
            return [.. samples.Where(sample => sample.Time.Minute % 5 == 0).Select(sample => sample.Rounded())];
        })).Value;

    private static IEnumerable<Sample> Sail(int firstDay, int days, params InjectedFault[] faults)
    {
        var scenario = new Scenario(Shore.Start.AddDays(firstDay - 8), -20, new DailySine(27, 4)) { Seed = 3, Faults = faults };
        return new Voyage(scenario, ControllerKind.Pi).Sail(TimeSpan.FromDays(days)).Select(sample => sample.Rounded());
    }
}

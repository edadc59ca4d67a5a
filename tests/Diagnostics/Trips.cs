using System.Collections.Concurrent;
using Reefer.Control;
using Reefer.Control.Voyages;
using Reefer.Models.Faults;
using Reefer.Models.Profiles;
using Reefer.Models.Simulation;
using Reefer.Models.Weather;
using Reefer.Telemetry.Samples;

namespace Reefer.Diagnostics.Tests;

/// <summary>Voyages of units with tolerances, sensor bias and noise of their own. The diagnosis gets their samples alone.</summary>
internal static class Trips
{
    private static readonly ConcurrentDictionary<(string?, double, int, double), Lazy<List<Sample>>> Sailed = new();

    public static DateTimeOffset Start { get; } = new(2026, 1, 1, 0, 0, 0, TimeSpan.Zero);

    public static IReadOnlyList<Sample> Sail(string? fault = null, double setpointC = -20, int seed = 100, double days = 4) =>
        Sailed.GetOrAdd((fault, setpointC, seed, days), _ => new(() =>
        {
            var scenario = new Scenario(Start, setpointC, new RouteWeather(TradeRoute.All[seed % TradeRoute.All.Count], seed, 0.1))
            {
                Individual = true,
                Seed = seed,
                Faults = fault is null ? [] : [InjectedFault.Parse(fault)],
            };
            return [.. new Voyage(scenario, ControllerKind.Mpc).Sail(TimeSpan.FromDays(days))];
        })).Value;

    public static Diagnosis Diagnose(this IEnumerable<Sample> samples, Diagnosis? from = null)
    {
        var diagnosis = from ?? new Diagnosis(UnitProfile.StarCool);
        foreach (var sample in samples)
        {
            diagnosis.Observe(sample);
        }

        return diagnosis;
    }

    /// <summary>Changes one channel, given each sample's day and value.</summary>
    public static IEnumerable<Sample> With(this IEnumerable<Sample> samples, Channel channel, Func<double, double?, double?> atDay) =>
        samples.Select(sample =>
        {
            sample[channel] = atDay((sample.Time - Start).TotalDays, sample[channel]);
            return sample;
        });
}

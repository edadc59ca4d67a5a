using Reefer.Models;
using Reefer.Models.Faults;
using Reefer.Models.Hold;
using Reefer.Models.Simulation;
using Reefer.Models.Weather;
using Reefer.Numerics;
using Reefer.Telemetry.Files;
using Reefer.Telemetry.Samples;

namespace Reefer.Cli.Demo;

/// <summary>Draws the demo's fleet from a seed: each unit with its own build, cargo and weather, and one in four a fault.</summary>
internal static class FleetPlan
{
    private const double FirstOnsetDay = 3;
    private const double LastOnsetDay = 4;

    private static readonly ILookup<bool, CargoType> ByChilled = CargoType.Presets.ToLookup(cargo => Setpoint.IsChilled(cargo.SetpointC));

    // Sizes at which the controller still holds the cargo's temperature, so that an ordinary alarm would say nothing.
    private static readonly (Fault Fault, double Least, double Most)[] Faults =
    [
        (Fault.CondenserFouling, 0.35, 0.5), (Fault.RefrigerantLeak, 0.35, 0.5), (Fault.SensorSupply, 1, 2),
    ];

    /// <param name="measured">Weather that all share, from a day that the seed picks. Without it they sail the trade routes.</param>
    public static IReadOnlyList<PlannedUnit> Draw(int units, long seed, DateTimeOffset start, WeatherSeries? measured)
    {
        var random = new SeededRandom(seed);
        var shared = measured is null ? null : new RecordedWeather(measured, random.Below(measured.WholeDays));

        // Every third box carries chilled cargo. The faults go to frozen ones, whose compressors run in any weather.
        var frozen = Enumerable.Range(0, units).Where(index => index % 3 != 2).ToList();
        var faulty = frozen.Select(index => (Index: index, Lot: random.Next())).OrderBy(draw => draw.Lot).Select(draw => draw.Index)
            .Take(Math.Max(1, units / 4)).ToList();
        var firstKind = random.Below(Faults.Length);
        var fleet = new List<PlannedUnit>();
        for (var index = 0; index < units; index++)
        {
            var unitSeed = SeededRandom.Derive(seed, index);
            var cargoes = ByChilled[!frozen.Contains(index)].ToList();
            var cargo = cargoes[random.Below(cargoes.Count)];
            var route = TradeRoute.All[index % TradeRoute.All.Count];
            var weather = shared ?? (IWeather)new RouteWeather(route, unitSeed, startFraction: random.Next());
            var turn = faulty.IndexOf(index);
            var scenario = new Scenario(start, cargo.SetpointC, weather).AtSea().Carrying(cargo) with
            {
                Seed = unitSeed,
                Individual = true,
                CargoKg = cargo.Kg * random.Between(0.8, 1.1),
                Faults = turn < 0 ? [] : [DrawFault(random, (firstKind + turn) % Faults.Length, (double)turn / faulty.Count)],
            };
            var container = ContainerNumber.FromSerial("DEMU", 100_001 + index);
            fleet.Add(new PlannedUnit(container, RoadUnits.InPlaceOf(index, scenario, shared) ?? scenario));
        }

        return fleet;
    }

    private static InjectedFault DrawFault(SeededRandom random, int kind, double lateness)
    {
        var (fault, least, most) = Faults[kind];
        var sign = fault == Fault.SensorSupply && random.Below(2) == 0 ? -1 : 1;
        var onsetS = double.Lerp(FirstOnsetDay, LastOnsetDay, lateness) * Units.SecondsPerDay;
        return new InjectedFault(fault, sign * random.Between(least, most), onsetS, RampS: random.Between(6, 18) * Units.SecondsPerHour);
    }
}

internal sealed record PlannedUnit(ContainerNumber Container, Scenario Scenario)
{
    /// <summary>The unit's fault, once it has begun.</summary>
    public Fault? InjectedBy(DateTimeOffset time) =>
        Scenario.Faults.FirstOrDefault(fault => Scenario.Start.AddSeconds(fault.OnsetS) <= time)?.Fault;
}

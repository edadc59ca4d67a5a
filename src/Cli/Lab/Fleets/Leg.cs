using Reefer.Models;
using Reefer.Models.Hold;
using Reefer.Models.Simulation;
using Reefer.Models.Weather;
using Reefer.Numerics;
using Reefer.Telemetry.Samples;

namespace Reefer.Cli.Lab.Fleets;

/// <summary>One cargo's trip, with all that happens on it and is no fault.</summary>
/// <param name="Change">A new set point, so long into the trip.</param>
internal sealed record Leg(Scenario Scenario, int Days, (TimeSpan After, double SetpointC)? Change)
{
    private const double HourS = Units.SecondsPerHour;
    private const double PowerCutsPerDay = 0.2, DoorOpeningsPerDay = 0.02;

    public static Leg Draw(SeededRandom random, DateTimeOffset start, int days)
    {
        var cargo = CargoType.Presets[random.Below(CargoType.Presets.Count)];
        IWeather weather = random.Next() < 0.75
            ? new RouteWeather(TradeRoute.All[random.Below(TradeRoute.All.Count)], random.Below(int.MaxValue), random.Next())
            : new DailySine(random.Between(2, 34), random.Between(1, 7));
        List<Interval> Now(double perDay, double leastH, double mostH) =>
        [
            .. Enumerable.Range(0, days).Where(_ => random.Next() < perDay)
                .Select(day => new Interval((day + random.Next()) * Units.SecondsPerDay, random.Between(leastH, mostH) * HourS)),
        ];
        var scenario = new Scenario(start, cargo.SetpointC, weather).Carrying(cargo) with
        {
            CargoKg = cargo.Kg * random.Between(0.3, 1.1),
            CargoStartC = random.Next() < 0.25 ? cargo.SetpointC + random.Between(2, 10) : null,
            SunWPerM2 = random.Between(200, 950),
            HumidityPct = random.Between(55, 92),
            DefrostEveryH = 6 * (1 + random.Below(5)),
            PowerCuts = Now(PowerCutsPerDay, 0.3, 6),
            DoorOpenings = Now(DoorOpeningsPerDay, 0.1, 0.5),
        };
        var after = TimeSpan.FromMinutes(random.Below(days * 24 * 60));
        var newC = cargo.SetpointC + ((Setpoint.IsChilled(cargo.SetpointC) ? 1 : 2) * random.Between(-1.5, 3));
        return new Leg(scenario, days, random.Next() < 0.3 ? (after, Math.Max(Math.Round(newC, 1), -27)) : null);
    }
}

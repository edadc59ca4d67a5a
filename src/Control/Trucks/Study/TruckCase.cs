using Reefer.Models;
using Reefer.Models.Hold;
using Reefer.Models.Simulation;
using Reefer.Models.Trucks;
using Reefer.Models.Weather;

namespace Reefer.Control.Trucks.Study;

/// <summary>One scenario of the truck study.</summary>
/// <param name="LoadW">The heat load that a rig imposes, by the seconds since the start; null on the road.</param>
internal sealed record TruckCase(string Name, Scenario Scenario, double LengthS, Func<double, double>? LoadW)
{
    private const double RigS = 1200;

    private static readonly DateTimeOffset Start = new(2026, 1, 1, 0, 0, 0, TimeSpan.Zero);

    // Huang, table 1.
    private static readonly Scenario Rig =
        new(Start, 16, new DailySine(25, 0)) { Unit = TruckProfile.BuiltIn, CargoKg = Scenario.LeastCargoKg, CargoStartC = 22.5 };

    /// <summary>
    /// Huang's table 5: a day's load in 20 minutes. Its figure is not in the text. We take a sine over the range of table 4, about the
    /// 0.5 kW at which the on/off controller uses there what it does in table 5.
    /// </summary>
    public static TruckCase Varying { get; } = new("paper", Rig, RigS, timeS => 500 - (300 * Math.Cos(Math.Tau * timeS / RigS)));

    /// <summary>Table 3. The door adds 0.15 kW for 200 s, which is 23 % of the load; when it does so is our choice.</summary>
    public static TruckCase Door { get; } = new("door", Rig, RigS, timeS => timeS is >= 800 and < 1000 ? 800 : 650);

    /// <summary>Table 4.</summary>
    public static IReadOnlyList<TruckCase> Fixed { get; } =
        [.. Enumerable.Range(2, 7).Reverse().Select(tenths => new TruckCase($"load-{100 * tenths}", Rig, RigS, _ => 100 * tenths))];

    /// <summary>Six hours with chilled meat on a warm day. From the first hour on, the door opens for 2 minutes in every 30.</summary>
    public static TruckCase Delivery { get; } = new(
        "delivery",
        new Scenario(Start, 3, new DailySine(28, 0))
        {
            Unit = TruckProfile.BuiltIn,
            Cargo = CargoType.Named("chilled-meat")!,
            CargoKg = 300,
            DoorOpenings = [.. Enumerable.Range(2, 10).Select(stop => new Interval(stop * 1800, 120))],
        },
        6 * Units.SecondsPerHour,
        LoadW: null);

    public static IReadOnlyList<TruckCase> All { get; } = [Varying, Door, .. Fixed, Delivery];

    /// <summary>No controller meets its own model: each unit has tolerances and sensor bias of its own.</summary>
    public Scenario OnUnit(long seed) => Scenario with { Seed = seed, Individual = true };
}

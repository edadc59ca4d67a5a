using Reefer.Models.Simulation;
using Reefer.Models.Weather;
using Reefer.Models.Zones;
using Reefer.Telemetry.Messages;

namespace Reefer.Control.Zones.Study;

/// <summary>A run in which some zones are switched. The unit is an individual of its profile, with biased and noisy sensors.</summary>
/// <param name="IsOn">By the zone's index and the minute.</param>
internal sealed record ZonesCase(string Name, ZonesProfile Profile, double AmbientC, int Minutes, Func<int, int, bool> IsOn)
{
    private static readonly DateTimeOffset Start = new(2026, 1, 1, 0, 0, 0, TimeSpan.Zero);

    // Zhou et al. give only the set points. The rest is our estimate of a home air conditioner in test rooms with fixed loads.
    private static readonly ZonesProfile TwoRooms = ZonesProfile.Trailer with
    {
        Name = "two-rooms",
        Compressor = ZonesProfile.Trailer.Compressor with { MinimumHz = 15, MaximumHz = 100, CylinderM3 = 4.2e-5, FrictionWPerHz = 1 },
        Circuit = new(15_000, 25_000, 2, 600, 100, 0.5),
        Zones = [Room(25), Room(18)],
    };

    /// <summary>Section IV: A holds 25 °C throughout, and B, at 18 °C, is switched every hour.</summary>
    public static ZonesCase Paper { get; } = new("paper", TwoRooms, 35, 240, SecondByTheHour);

    /// <summary>The same switching of the built-in trailer's chilled zone, between a frozen one and a cool one.</summary>
    public static ZonesCase Trailer { get; } = new("trailer", ZonesProfile.Trailer, 30, 240, SecondByTheHour);

    public IReadOnlyList<Interval> DoorOpenings { get; init; } = [];

    /// <summary>Rooms like the paper's, on a machine that grows with them. Every third one is switched every ten minutes.</summary>
    public static ZonesCase Building(int zones, int minutes)
    {
        var (times, circuit) = (zones / 2.0, TwoRooms.Circuit);
        var profile = TwoRooms with
        {
            Compressor = TwoRooms.Compressor with { CylinderM3 = TwoRooms.Compressor.CylinderM3 * times },
            Circuit = circuit with
            {
                LowSideJPerK = circuit.LowSideJPerK * times,
                HighSideJPerK = circuit.HighSideJPerK * times,
                CondenserWPerK = circuit.CondenserWPerK * times,
            },
            Zones = [.. Enumerable.Range(0, zones).Select(index => Room(25 - (7.0 * index / (zones - 1))))],
        };
        return new($"{zones}-zones", profile, 35, minutes, (zone, minute) => zone % 3 != 1 || minute / 10 % 2 == 0);
    }

    public Scenario Scenario(long seed) => new(Start, Profile.Zones[0].SetpointC, new DailySine(AmbientC, 0))
    {
        Unit = Profile,
        CargoKg = Math.Min(Profile.Zones.Sum(zone => zone.CargoKg), Models.Simulation.Scenario.MostCargoKg),
        DoorOpenings = DoorOpenings,
        Seed = seed,
        Individual = true,
    };

    public Goal GoalAt(int minute) => new(Profile.Zones[0].SetpointC)
    {
        Zones = [.. Profile.Zones.Select((_, index) => new ZoneOrder(index + 1) { On = IsOn(index, minute) })],
    };

    private static bool SecondByTheHour(int zone, int minute) => zone != 1 || minute / 60 % 2 == 0;

    private static ZoneDesign Room(double setpointC) => new(setpointC, 250, 0.5, 1.6e-6, 40, 0, 20, 0, 150_000, 600, 300, 1000);
}

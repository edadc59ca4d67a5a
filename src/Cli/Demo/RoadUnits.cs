using Reefer.Models;
using Reefer.Models.Hold;
using Reefer.Models.Profiles;
using Reefer.Models.Simulation;
using Reefer.Models.Trucks;
using Reefer.Models.Weather;

namespace Reefer.Cli.Demo;

/// <summary>The demo's units that are no containers. They take the places of chilled ones, which never get a fault.</summary>
internal static class RoadUnits
{
    private const int Dozen = 12, TruckPlace = 8, MultiTemperaturePlace = 11;
    private const double DoorOpenS = 120;

    private static readonly int[] StopHours = [8, 9, 10, 11, 13, 14, 15];

    /// <param name="measured">Weather that the whole fleet shares, if any.</param>
    /// <returns>Null where a container stays.</returns>
    public static Scenario? InPlaceOf(int index, Scenario container, IWeather? measured) => (index % Dozen) switch
    {
        TruckPlace => OnLand(TruckProfile.BuiltIn, container, measured) with
        {
            Cargo = CargoType.Named("chilled-meat")!,
            DoorOpenings = [.. Enumerable.Range(0, Pace.Story.Days).SelectMany(Stops)],
        },
        MultiTemperaturePlace => OnLand(UnitProfiles.Named("multi-temperature")!, container, measured),
        _ => null,
    };

    private static Scenario OnLand(IUnitProfile unit, Scenario container, IWeather? measured) =>
        new(container.Start, unit.UsualSetpointC, measured ?? new DailySine(20, 6))
        {
            Unit = unit,
            CargoKg = unit.UsualCargoKg,
            Seed = container.Seed,
            Individual = true,
        };

    private static IEnumerable<Interval> Stops(int day) =>
        StopHours.Select(hour => new Interval((day * Units.SecondsPerDay) + (hour * Units.SecondsPerHour), DoorOpenS));
}

using Reefer.Control;
using Reefer.Control.Voyages;
using Reefer.Models.Faults;
using Reefer.Models.Hold;
using Reefer.Models.Profiles;
using Reefer.Models.Refrigerants;
using Reefer.Models.Simulation;
using Reefer.Models.Weather;
using Reefer.Numerics;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Core.Tuning.Simulation;

/// <summary>A simulated unit on which tunings are tried. The controller sees its sensors alone, and knows only the profile.</summary>
/// <param name="SensorLagS">Of both air sensors, on top of the model's own.</param>
internal sealed record TestPlant(Scenario Scenario, bool IsPlanned, double SensorLagS)
{
    private const double Hours = 16, SettlingHours = 2;

    // Any day will do. From four in the morning a run meets the day's whole rise and much of its fall.
    private static readonly DateTimeOffset Start = new(2026, 1, 1, 4, 0, 0, TimeSpan.Zero);

    private static readonly string[] Frozen = ["frozen-meat", "frozen-fish", "ice-cream"], Chilled = ["citrus", "bananas", "chilled-meat"];

    /// <summary>The twin's model itself, in warm and in cool weather: what a tuning is derived on.</summary>
    public static IEnumerable<TestPlant> Model(UnitProfile profile, FittedUnit unit) =>
        new[] { 30.0, 15 }.Select(ambientC => new TestPlant(Carrying(0, ambientC, profile, unit, () => 0), unit.IsPlanned, 0));

    /// <summary>
    /// What a tuning is checked on. Each has its own tolerances, sensor bias and slower sensors, wear that is up to a step from the
    /// twin's, another cargo and load, and weather from 5 to 38 °C. Every second one loses its power for an hour.
    /// </summary>
    public static IEnumerable<TestPlant> Unlike(UnitProfile profile, FittedUnit unit, int count) =>
        Enumerable.Range(0, count).Select(index => Drawn(profile, unit, index, double.Lerp(5, 38, (double)index / (count - 1))));

    private static TestPlant Drawn(UnitProfile profile, FittedUnit unit, int index, double ambientC)
    {
        var random = new SeededRandom(index);
        var scenario = Carrying(index, ambientC, profile, unit, () => random.Between(-FittedUnit.Step, FittedUnit.Step));
        scenario = scenario with
        {
            Seed = index + 1,
            Individual = true,
            CargoKg = scenario.CargoKg * random.Between(0.3, 1),
            PowerCuts = index % 2 == 0 ? [] : [new Interval(5 * 3600, 3600)],
        };
        return new TestPlant(scenario, unit.IsPlanned, random.Between(30, 150));
    }

    /// <returns>Null if it spent most of the time disturbed, as in defrosts.</returns>
    public Performance? Run(ControlTuning tuning, Refrigerant refrigerant)
    {
        var kind = IsPlanned ? ControllerKind.Mpc : ControllerKind.Pi;
        var voyage = new Voyage(Scenario, kind) { Wiring = SensorLagS > 0 ? Lagging() : null };
        voyage.Controller.Tuning = tuning;
        return Performance.Of(voyage.Sail(TimeSpan.FromHours(Hours)).Skip((int)(60 * SettlingHours)), IsPlanned, refrigerant);
    }

    private static Scenario Carrying(int index, double ambientC, UnitProfile profile, FittedUnit unit, Func<double> error)
    {
        var cargo = CargoType.Named((unit.IsChilled ? Chilled : Frozen)[index % Frozen.Length])!;
        var wear = FittedUnit.Wearing.Select(fault => new InjectedFault(
            fault, Math.Clamp(unit.Wear.GetValueOrDefault(FaultNames.Of(fault)) + error(), 0, InjectedFault.Sizes(fault).Most), 0, 0));
        return new Scenario(Start, cargo.SetpointC, new DailySine(ambientC, 5)) { Profile = profile, Faults = [.. wear] }
            .AtSea().Carrying(cargo);
    }

    private Func<Sample, Sample> Lagging()
    {
        var share = 1 - Math.Exp(-UnitController.Period.TotalSeconds / SensorLagS);
        double? supplyC = null, returnC = null;
        return sample =>
        {
            sample[Channel.SupplyC] = supplyC = supplyC + (share * (sample[Channel.SupplyC] - supplyC)) ?? sample[Channel.SupplyC];
            sample[Channel.ReturnC] = returnC = returnC + (share * (sample[Channel.ReturnC] - returnC)) ?? sample[Channel.ReturnC];
            return sample;
        };
    }
}

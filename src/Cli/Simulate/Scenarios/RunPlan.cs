using Reefer.Models;
using Reefer.Models.Faults;
using Reefer.Models.Hold;
using Reefer.Models.Profiles;
using Reefer.Models.Simulation;
using Reefer.Models.Weather;
using Reefer.Telemetry.Messages;

namespace Reefer.Cli.Simulate.Scenarios;

/// <summary>
/// A run as a file and the command line give it. Null stands for a value that follows from another, such as the set point from the
/// cargo, so that it still follows when an option overrides that other.
/// </summary>
internal sealed record RunPlan
{
    public const double LeastDays = 0.01;
    public const double MostDays = 3660;
    public const double LeastAmbientC = -30;
    public const double MostAmbientC = 50;
    public const double MostSwingK = 20;

    /// <summary>Fixed, so that a run gives the same file on any day.</summary>
    public static DateTimeOffset Start { get; } = new(2026, 1, 1, 0, 0, 0, TimeSpan.Zero);

    public double Days { get; init; } = 7;

    /// <summary>By name; null for the profile's default.</summary>
    public string? Controller { get; init; }

    public ControlTuning Tuning { get; init; } = ControlTuning.BuiltIn;

    public double? SetpointC { get; init; }

    /// <summary>In place of the set point.</summary>
    public CargoProgram? Program { get; init; }

    /// <summary>One round of them, from the start. It repeats.</summary>
    public PriceSignal? Prices { get; init; }

    public long Seed { get; init; } = 1;

    public IUnitProfile Profile { get; init; } = UnitProfile.StarCool;

    public bool Individual { get; init; }

    public DailySine Sine { get; init; } = new(MeanC: 20, SwingK: 5);

    /// <summary>Weather in place of the sine, made from the seed.</summary>
    public Func<long, IWeather>? Weather { get; init; }

    public CargoType? Cargo { get; init; }

    public double? CargoKg { get; init; }

    public double? CargoStartC { get; init; }

    public double SunWPerM2 { get; init; }

    public double? HumidityPct { get; init; }

    public double? FreshAirM3PerH { get; init; }

    public double? DefrostEveryH { get; init; }

    public IReadOnlyList<Interval> DoorOpenings { get; init; } = [];

    public IReadOnlyList<Interval> PowerCuts { get; init; } = [];

    /// <summary>Those of the power cuts that the controller is told of, and when.</summary>
    public IReadOnlyList<(DateTimeOffset Told, PowerCut Cut)> AnnouncedCuts { get; init; } = [];

    public IReadOnlyList<(DateTimeOffset Asked, SelfTest Test)> SelfTests { get; init; } = [];

    public IReadOnlyList<InjectedFault> Faults { get; init; } = [];

    public IReadOnlyList<TimedZoneOrder> ZoneOrders { get; init; } = [];

    /// <summary>The events that would begin only after the voyage's end, each with the day.</summary>
    public IEnumerable<(string What, double Day)> LateEvents =>
        Faults.Select(fault => (What: FaultNames.Of(fault.Fault), fault.OnsetS))
            .Concat(DoorOpenings.Select(opening => (What: "A door opening", OnsetS: opening.StartS)))
            .Concat(PowerCuts.Select(cut => (What: "A power cut", OnsetS: cut.StartS)))
            .Concat(SelfTests.Select(test => (What: "A self-test", OnsetS: (test.Asked - Start).TotalSeconds)))
            .Concat(ZoneOrders.Select(one => (What: $"The order for zone {one.Order.Zone}", OnsetS: one.Day * Units.SecondsPerDay)))
            .Where(happening => happening.OnsetS >= Days * Units.SecondsPerDay)
            .Select(happening => (happening.What, Math.Round(happening.OnsetS / Units.SecondsPerDay, 6)));

    public Scenario ToScenario()
    {
        var setpointC = SetpointC ?? Program?.SetpointC ?? Program?.Steps?[0].SetpointC ?? Cargo?.SetpointC ?? Profile.UsualSetpointC;
        var plain = new Scenario(Start, setpointC, Weather?.Invoke(Seed) ?? Sine);
        return plain with
        {
            Unit = Profile,
            Seed = Seed,
            Individual = Individual,
            Cargo = Cargo ?? plain.Cargo,
            CargoKg = CargoKg ?? (Profile.Container is null ? null : Cargo?.Kg) ?? Profile.UsualCargoKg,
            CargoStartC = CargoStartC,
            SunWPerM2 = SunWPerM2,
            HumidityPct = HumidityPct,
            FreshAirM3PerH = FreshAirM3PerH ?? Cargo?.FreshAirM3PerH ?? 0,
            DefrostEveryH = DefrostEveryH,
            HasThreeProbes = Program?.Kind == CargoProgram.ColdTreatment,
            DoorOpenings = DoorOpenings,
            PowerCuts = PowerCuts,
            Faults = Faults,
        };
    }
}

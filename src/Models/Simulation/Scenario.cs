using Reefer.Models.Faults;
using Reefer.Models.Hold;
using Reefer.Models.Profiles;
using Reefer.Models.Weather;
using Reefer.Telemetry;
using Reefer.Telemetry.Samples;

namespace Reefer.Models.Simulation;

/// <summary>
/// All that decides a simulated voyage but the controller. Left as it is, it is the paper's case: no sun, frost or power cuts.
/// </summary>
internal sealed record Scenario(DateTimeOffset Start, double SetpointC, IWeather Weather)
{
    public const double LeastCargoKg = 100, MostCargoKg = 32_000;
    public const double ColdestCargoC = -35, HottestCargoC = 45;
    public const double MostSunWPerM2 = 1200;
    public const double MostFreshAirM3PerH = 250;
    public const double LeastDefrostEveryH = 1, MostDefrostEveryH = 168;

    public IUnitProfile Unit { get; init; } = UnitProfile.StarCool;

    /// <summary><see cref="Unit"/>, for code that knows it to be a container.</summary>
    internal UnitProfile Profile { get => (UnitProfile)Unit; init => Unit = value; }

    public CargoType Cargo { get; init; } = CargoType.Bacon;

    public double CargoKg { get; init; } = CargoType.Bacon.Kg;

    /// <summary>The temperature at which box and cargo start; null for the set point.</summary>
    public double? CargoStartC { get; init; }

    /// <summary>At noon, on a horizontal surface. It rises at six and sets at eighteen, local solar time.</summary>
    public double SunWPerM2 { get; init; }

    /// <summary>Of the outside air. Null for air without water, and so a coil without frost.</summary>
    public double? HumidityPct { get; init; }

    /// <summary>With the fans at high speed.</summary>
    public double FreshAirM3PerH { get; init; }

    /// <summary>The unit defrosts after so many hours of cooling with its coil under 0 °C; null for only on demand.</summary>
    public double? DefrostEveryH { get; init; }

    /// <summary>As a cold treatment needs: beside the probe in the load's core, one in its outer cartons and one halfway.</summary>
    public bool HasThreeProbes { get; init; }

    public IReadOnlyList<Interval> DoorOpenings { get; init; } = [];

    public IReadOnlyList<Interval> PowerCuts { get; init; } = [];

    public long Seed { get; init; }

    /// <summary>Whether the unit has tolerances and sensor bias of its own, drawn from the seed, or is exactly its profile.</summary>
    public bool Individual { get; init; }

    public IReadOnlyList<InjectedFault> Faults { get; init; } = [];

    public double InitialC => CargoStartC ?? SetpointC;

    /// <summary>With what any voyage has: sun, sea air, and the unit's defrost timer.</summary>
    public Scenario AtSea() => this with { SunWPerM2 = 700, HumidityPct = 78, DefrostEveryH = 24 };

    /// <summary>Carrying a usual load of this kind, with its usual fresh air. The set point stays as it is.</summary>
    public Scenario Carrying(CargoType cargo) => this with { Cargo = cargo, CargoKg = cargo.Kg, FreshAirM3PerH = cargo.FreshAirM3PerH };

    public void Validate()
    {
        if (Setpoint.Problem(SetpointC) is { } problem)
        {
            throw new BadInputException(problem);
        }

        Require("A cargo", CargoKg, LeastCargoKg, MostCargoKg, "kg");
        Require("A cargo's temperature", CargoStartC, ColdestCargoC, HottestCargoC, "°C");
        Require("A sun", SunWPerM2, 0, MostSunWPerM2, "W/m²");
        Require("A humidity", HumidityPct, 0, 100, "%");
        Require("A flow of fresh air", FreshAirM3PerH, 0, MostFreshAirM3PerH, "m³/h");
        Require("A defrost interval", DefrostEveryH, LeastDefrostEveryH, MostDefrostEveryH, "h");
        if (Faults.Count > 0 && Unit.Container is null)
        {
            throw new BadInputException($"Faults can be injected into containers only, and {Quoted.Text(Unit.Name)} is none.");
        }

        foreach (var fault in Faults)
        {
            fault.Validate();
        }
    }

    private static void Require(string what, double? value, double least, double most, string unit)
    {
        if (value is { } given && !(given >= least && given <= most))
        {
            throw new BadInputException(
                FormattableString.Invariant($"{what} of {given} {unit} is out of range. Give one from {least} to {most} {unit}."));
        }
    }
}

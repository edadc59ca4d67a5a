using Reefer.Control;
using Reefer.Control.SelfTests;
using Reefer.Control.Voyages;
using Reefer.Models;
using Reefer.Models.Faults;
using Reefer.Models.Profiles;
using Reefer.Numerics;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;

namespace Reefer.Cli.Lab.Fleets;

internal enum Make
{
    /// <summary>The built-in type, with tolerances and sensor bias.</summary>
    StarCool,

    /// <summary>A drawn type, whose profile the diagnosis is given.</summary>
    Profiled,

    /// <summary>A drawn type, diagnosed as by plain <c>reefer diagnose</c>, with the built-in profile.</summary>
    Foreign,
}

/// <summary>A unit, its trips, its faults and its logging, all of which follow from one seed. docs/evidence.md lists the ranges.</summary>
/// <param name="Faults">Their onsets count from <see cref="Start"/>.</param>
internal sealed record DrawnUnit(
    long Seed, Make Make, string Controller, IReadOnlyList<Leg> Legs, IReadOnlyList<InjectedFault> Faults, Level? Level, Logging Logging)
{
    public const int HealthyDays = 30, FaultyDays = 10, GrowingDays = 24;

    /// <summary>Of each kind in a cohort.</summary>
    public const int MostUnits = 100_000;

    /// <summary>So many faulty units in a row hold every fault twice as moderate, once as mild and once as severe.</summary>
    public const int Round = 4 * Kinds;

    private const int Kinds = (int)Fault.Unknown, SisterDays = 3;

    // From the first seed of one kind of unit to that of the next.
    private const int Stride = 300_000;

    private static readonly Fault[] Wearing =
    [
        Fault.CondenserFouling, Fault.EvaporatorAirflow, Fault.RefrigerantLeak, Fault.CompressorWear, Fault.ExpansionValve,
        Fault.CondenserFan, Fault.Insulation, Fault.DoorOpen,
    ];

    private static readonly Level[] LevelsInTurn = [Fleets.Level.Moderate, Fleets.Level.Mild, Fleets.Level.Moderate, Fleets.Level.Severe];

    public static DateTimeOffset Start { get; } = new(2026, 1, 1, 0, 0, 0, TimeSpan.Zero);

    /// <summary>The profile that the diagnosis is given.</summary>
    public UnitProfile Profile => Make == Make.Foreign ? UnitProfile.StarCool : Legs[0].Scenario.Profile;

    public static DrawnUnit Healthy(Cohort cohort, int index) => Draw((long)cohort + index, [], null);

    public static DrawnUnit Faulty(Cohort cohort, int index) =>
        Draw((long)cohort + Stride + index, [(Fault)(index % Kinds)], LevelsInTurn[index / Kinds % LevelsInTurn.Length]);

    /// <summary>With two moderate faults. The two faults of the charge would cancel, so they are never paired.</summary>
    public static DrawnUnit Twofold(Cohort cohort, int index)
    {
        var seed = (long)cohort + (2 * Stride) + index;
        var first = (Fault)(index % Kinds);
        var others = Enumerable.Range(0, Kinds).Select(kind => (Fault)kind)
            .Where(other => other != first && !(IsCharge(first) && IsCharge(other))).ToList();
        return Draw(seed, [first, others[new SeededRandom(seed).Below(others.Count)]], Fleets.Level.Moderate);
    }

    /// <summary>With a fault that grows evenly, over 8 to 18 days, to the most that the model takes. Its set point stays.</summary>
    public static DrawnUnit Growing(Cohort cohort, int index)
    {
        var seed = (long)cohort + (3 * Stride) + index;
        var (random, fault) = (new SeededRandom(seed), Wearing[index % Wearing.Length]);
        var unit = Draw(seed, [fault], Fleets.Level.Severe);
        var rampS = Math.Round(random.Between(8, 18) * Units.SecondsPerDay);
        List<InjectedFault> faults = [unit.Faults[0] with { Size = InjectedFault.Sizes(fault).Most, RampS = rampS }];
        var scenario = Leg.Draw(random, Start, GrowingDays).Scenario with
        {
            Profile = unit.Legs[0].Scenario.Profile,
            Seed = seed,
            Individual = true,
            CargoStartC = null,
            Faults = faults,
        };
        return unit with { Legs = [new Leg(scenario, GrowingDays, null)], Faults = faults };
    }

    /// <summary>Every channel of every minute. <see cref="Logging"/> says what is kept of them.</summary>
    /// <param name="then">A test to ask for at the end. The last trip then goes on until it can have been run and judged.</param>
    public IEnumerable<Sample> Sail(SelfTest? then = null)
    {
        var earlierKwh = 0.0;
        foreach (var (scenario, days, change) in Legs)
        {
            var voyage = new Voyage(scenario, ControllerNames.Parse(Controller));
            var tested = then is not null && scenario.Start == Legs[^1].Scenario.Start ? Tested(voyage, scenario.Profile, then) : [];
            foreach (var taken in voyage.Sail(TimeSpan.FromDays(days)).Concat(tested))
            {
                if (change is var (after, setpointC) && taken.Time == scenario.Start + after)
                {
                    voyage.Controller.SetpointC = setpointC;
                }

                var sample = taken;
                sample[Channel.EnergyKwh] += earlierKwh;
                yield return sample;
            }

            earlierKwh += Math.Ceiling(voyage.Summary.EnergyKwh);
        }
    }

    /// <summary>Ever more healthy units of its type and under its controller, each on the first days of a trip of its own.</summary>
    public IEnumerable<DrawnUnit> Sisters() => Enumerable.Range(100, int.MaxValue - 100).Select(number =>
    {
        var seed = SeededRandom.Derive(Seed, number);
        var leg = Leg.Draw(new SeededRandom(seed), Start, SisterDays);
        var scenario = leg.Scenario with { Profile = Legs[0].Scenario.Profile, Seed = seed, Individual = true };
        return new DrawnUnit(seed, Make, Controller, [leg with { Scenario = scenario }], [], null, Logging with { Seed = seed });
    });

    // Two hours' wait for a safe moment, the test, and the rest of its block.
    private static IEnumerable<Sample> Tested(Voyage voyage, UnitProfile profile, SelfTest test)
    {
        voyage.Controller.SelfTest = new SelfTestRun(test, profile);
        foreach (var sample in voyage.Sail(TimeSpan.FromHours(5)))
        {
            yield return sample;
        }
    }

    private static bool IsCharge(Fault fault) => fault is Fault.RefrigerantLeak or Fault.Overcharge;

    private static DrawnUnit Draw(long seed, Fault[] kinds, Level? level)
    {
        // The simulated unit takes streams 0 and 1 for its tolerances and its sensors.
        SeededRandom Stream(int number) => new(SeededRandom.Derive(seed, 10 + number));
        var (random, trips) = (Stream(0), Stream(1));
        var make = (Make)random.Below(3);
        var profile = make == Make.StarCool ? UnitProfile.StarCool : Makes.Draw(Stream(2));

        // The planner costs several times as much to simulate, and healthy units sail many more days.
        var controller = (random.Next() * (level is null ? 2 : 1)) switch { < 0.15 => "mpc", < 0.35 => "pulsed", _ => "pi" };
        List<InjectedFault> faults = [.. kinds.Select(kind => Inject(kind, level!.Value, random))];
        var firstDays = level is not null ? FaultyDays : random.Below(2) == 0 ? HealthyDays : 8 + random.Below(15);
        List<Leg> legs = [Leg.Draw(trips, Start, firstDays)];
        if (level is null && firstDays < HealthyDays)
        {
            legs.Add(Leg.Draw(trips, Start.AddDays(firstDays + 1 + random.Below(5)), HealthyDays - firstDays));
        }

        Leg Aboard(Leg leg) =>
            leg with { Scenario = leg.Scenario with { Profile = profile, Seed = seed, Individual = true, Faults = faults } };
        return new DrawnUnit(seed, make, controller, [.. legs.Select(Aboard)], faults, level, Logging.Draw(Stream(3)));
    }

    private static InjectedFault Inject(Fault fault, Level level, SeededRandom random) => new(
        fault,
        Levels.SizeOf(fault, level) * (InjectedFault.Sizes(fault).Least < 0 && random.Below(2) == 0 ? -1 : 1),
        OnsetS: Math.Round(random.Between(4, 5) * Units.SecondsPerDay),
        RampS: random.Below(3) * Units.SecondsPerDay);
}

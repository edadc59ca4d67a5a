using Reefer.Models.Hold;
using Reefer.Models.Profiles;
using Reefer.Models.Simulation;
using Reefer.Models.Weather;

namespace Reefer.Control.Baselines.Study;

/// <summary>One voyage on which the controllers are compared.</summary>
/// <param name="Family">The cargo's short name, which a case's own name begins with unless it is the paper's.</param>
/// <param name="Plant">As built, with noisy sensors that have no bias. The controllers know only the profile of its type.</param>
internal sealed record StudyCase(string Name, string Family, Scenario Plant)
{
    /// <summary>The case with the paper's largest saving: frozen cargo at 10 °C.</summary>
    public const string Headline = "paper";

    private const double SwingK = 5;

    private static readonly DateTimeOffset Start = new(2026, 1, 1, 0, 0, 0, TimeSpan.Zero);

    // Sørensen, table D.1.
    private static readonly (double AmbientC, double FansOnPct, double SwitchedPct)[] Table =
        [(10, 2.53, 21.9), (20, 3.07, 11.1), (30, 2.70, 3.96)];

    // One chilled cargo breathes and takes fresh air, and the other does neither.
    private static readonly (string Family, CargoType Cargo)[] Cargoes =
        [("frozen", CargoType.Bacon), ("bananas", CargoType.Named("bananas")!), ("meat", CargoType.Named("chilled-meat")!)];

    /// <summary>What the paper saved here, where it has this case.</summary>
    public (double FansOnPct, double SwitchedPct)? Paper { get; init; }

    /// <summary>What the controllers sail: <see cref="Plant"/>, or the same with biased sensors.</summary>
    public Scenario Sailed { get; private init; } = Plant;

    /// <summary>Each cargo in the paper's three climates, and then in each measured weather.</summary>
    /// <param name="seed">Draws the unit's tolerances, the cargo's heat transfer, and the sensors' noise and bias.</param>
    public static List<StudyCase> All(UnitProfile model, long seed, bool sensorBias, IReadOnlyList<(string Name, IWeather Air)> measured)
    {
        StudyCase Case((string Family, CargoType Cargo) load, string climate, IWeather weather)
        {
            var individual = new Scenario(Start, load.Cargo.SetpointC, weather) { Profile = model, Seed = seed, Individual = true }
                .Carrying(load.Cargo);
            var plant = SimulatedUnit.AsBuilt(individual) with { Individual = false };
            return new StudyCase($"{load.Family}-{climate}", load.Family, plant) { Sailed = sensorBias ? individual : plant };
        }

        return
        [
            .. from load in Cargoes
               from row in Table
               let plain = Case(load, FormattableString.Invariant($"{row.AmbientC}"), new DailySine(row.AmbientC, SwingK))
               select load.Cargo != CargoType.Bacon
                   ? plain
                   : plain with { Name = row == Table[0] ? Headline : plain.Name, Paper = (row.FansOnPct, row.SwitchedPct) },
            .. from load in Cargoes from place in measured select Case(load, place.Name, place.Air),
        ];
    }
}

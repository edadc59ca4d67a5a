using System.Text.Json;
using Reefer.Cli.Lab.Fleets;
using Reefer.Models.Faults;
using Reefer.Models.Profiles;
using Reefer.Numerics;
using Reefer.Telemetry;
using Reefer.Telemetry.Samples;

namespace Reefer.Cli.Tests.Lab.Fleets;

public sealed class DrawnUnitTests
{
    [Fact]
    public void Every_drawn_make_is_a_profile_that_a_user_could_write()
    {
        for (var seed = 0; seed < 200; seed++)
        {
            var make = Makes.Draw(new SeededRandom(seed));

            Assert.Equal(make, UnitProfile.Parse(JsonSerializer.Serialize(make, Json.Options), $"seed {seed}"));
        }
    }

    [Fact]
    public void A_round_holds_every_fault_twice_as_moderate_and_once_as_mild_and_as_severe()
    {
        var round = Enumerable.Range(0, DrawnUnit.Round).Select(index => DrawnUnit.Faulty(Cohort.Development, index)).ToList();

        Assert.All(round, unit => unit.Legs[0].Scenario.Validate());
        Assert.All(Enum.GetValues<Fault>().Except([Fault.Unknown]), fault => Assert.Equal(
            [Level.Mild, Level.Moderate, Level.Moderate, Level.Severe],
            round.Where(unit => unit.Faults[0].Fault == fault).Select(unit => unit.Level!.Value).Order()));
    }

    [Fact]
    public void No_seed_serves_two_cohorts_or_two_kinds_of_unit()
    {
        var seeds = Enum.GetValues<Cohort>().SelectMany(cohort =>
            new[] { DrawnUnit.Healthy, DrawnUnit.Faulty, DrawnUnit.Twofold }.SelectMany(draw =>
                new[] { draw(cohort, 0).Seed, draw(cohort, DrawnUnit.MostUnits - 1).Seed })).ToList();

        Assert.All(seeds.Zip(seeds.Skip(1)), pair => Assert.True(pair.First < pair.Second));
    }

    [Fact]
    public void A_unit_sails_the_same_twice_and_its_logger_keeps_only_what_it_has()
    {
        var logging = new Logging(Grade.Basic, 5, [Channel.LiquidC], 0);
        List<Sample> Sail() => [.. logging.Keep(DrawnUnit.Healthy(Cohort.Development, 0).Sail().Take(60))];

        var samples = Sail();

        Assert.Equal(samples, Sail());
        Assert.Equal(12, samples.Count);
        Assert.All(samples, sample => Assert.Equal((null, 0), (sample[Channel.LiquidC], sample[Channel.PowerW] % 10)));
    }
}

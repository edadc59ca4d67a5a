using Reefer.Models.Profiles;
using Reefer.Numerics;

namespace Reefer.Models.Tests.Profiles;

public class TolerancesTests
{
    [Fact]
    public void No_individual_drive_gives_more_than_it_draws()
    {
        var perfect = Rig.Unit with { Compressor = Rig.Unit.Compressor with { DriveEfficiency = 1 } };

        Assert.All(
            Enumerable.Range(0, 20),
            seed => Assert.InRange(perfect.Individual(new SeededRandom(seed)).Compressor.DriveEfficiency, 0.98, 1));
    }
}

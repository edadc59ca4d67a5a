namespace Reefer.Numerics.Tests;

public class SeededRandomTests
{
    // The first output of SplitMix64 from a state of zero is 0xE220A8397B1DCDAF.
    [Fact]
    public void The_sequence_is_that_of_SplitMix64() =>
        Assert.Equal((0xE220A8397B1DCDAF >> 11) / Math.Pow(2, 53), new SeededRandom(0).Next());

    [Fact]
    public void Normal_draws_have_mean_zero_and_variance_one()
    {
        var random = new SeededRandom(3);
        var draws = Enumerable.Range(0, 100_000).Select(_ => random.Normal()).ToList();

        Assert.InRange(draws.Average(), -0.01, 0.01);
        Assert.InRange(draws.Average(draw => draw * draw), 0.98, 1.02);
    }

    [Fact]
    public void Streams_of_neighbouring_seeds_do_not_meet() => Assert.Distinct(
        from seed in Enumerable.Range(0, 50) from stream in Enumerable.Range(0, 50) select SeededRandom.Derive(seed, stream));
}

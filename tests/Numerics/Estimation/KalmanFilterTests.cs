using Reefer.Numerics.Estimation;

namespace Reefer.Numerics.Tests.Estimation;

public class KalmanFilterTests
{
    [Fact]
    public void Two_equally_sure_opinions_meet_halfway()
    {
        var filter = new KalmanFilter(1);
        filter.Reset(0, mean: 10, deviation: 2);

        Assert.True(filter.Update([1], innovation: 4, noiseVariance: 4, gate: 3));
        Assert.Equal(12, filter[0], tolerance: 1e-12);
        Assert.Equal(Math.Sqrt(2), filter.Deviation(0), tolerance: 1e-12);
    }

    [Theory]
    [InlineData(9)]
    [InlineData(double.NaN)]
    [InlineData(double.NegativeInfinity)]
    public void A_reading_beyond_the_gate_changes_nothing(double innovation)
    {
        var filter = new KalmanFilter(1);
        filter.Reset(0, mean: 10, deviation: 2);

        Assert.False(filter.Update([1], innovation, noiseVariance: 4, gate: 3));
        Assert.Equal((10.0, 2.0), (filter[0], filter.Deviation(0)));
    }

    [Fact]
    public void A_speed_that_is_never_measured_is_found_as_surely_as_the_filter_says()
    {
        var random = new SeededRandom(8);
        var squares = Enumerable.Range(0, 400).Select(_ =>
        {
            var (filter, speed) = (new KalmanFilter(2), random.Normal());
            filter.Reset(0, 0, 1);
            filter.Reset(1, 0, 1);
            for (var (step, position) = (0, random.Normal()); step < 20; step++)
            {
                (position, filter[0]) = (position + speed, filter[0] + filter[1]);
                filter.Propagate([1, 1]);
                filter.Update([1, 0], position + random.Normal() - filter[0], noiseVariance: 1, gate: 10);
            }

            Assert.InRange(filter.Deviation(1), 0, 0.05);
            return Math.Pow((filter[1] - speed) / filter.Deviation(1), 2);
        });

        Assert.InRange(squares.Average(), 0.8, 1.2);
    }
}

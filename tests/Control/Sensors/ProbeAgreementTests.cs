using Reefer.Control.Sensors;
using Reefer.Numerics;

namespace Reefer.Control.Tests.Sensors;

public class ProbeAgreementTests
{
    [Fact]
    public void The_return_probes_error_lies_in_the_interval_unless_four_errors_happen_to_coincide()
    {
        var (random, probes) = (new SeededRandom(3), new SensorSet().Probes);
        var (missed, doubtsK) = (0, new List<double>());
        for (var unit = 0; unit < 2000; unit++)
        {
            var errorsK = probes.Select(probe => random.Between(-probe.Spec.Tolerance, probe.Spec.Tolerance)).ToList();
            var agreement = Compared(errorsK, random);
            missed += Math.Abs(errorsK[0] - agreement.ErrorK) > agreement.DoubtK ? 1 : 0;
            doubtsK.Add(agreement.DoubtK);
        }

        Assert.InRange(missed, 0, 30);
        Assert.InRange(doubtsK.Average(), 0.05, 0.11);
    }

    [Fact]
    public void Probes_that_agree_closely_are_taken_as_calibrated()
    {
        var agreement = Compared([0, 0, 0, 0], new SeededRandom(1));

        Assert.Equal((0, 0), (agreement.ErrorK, agreement.DoubtK));
    }

    [Fact]
    public void Probes_that_no_error_fits_leave_the_whole_tolerance()
    {
        var agreement = Compared([0, 0.15, -0.45, 0], new SeededRandom(1));

        Assert.Equal((0, SensorSpec.AirToleranceK), (agreement.ErrorK, agreement.DoubtK));
    }

    private static ProbeAgreement Compared(List<double> errorsK, SeededRandom random)
    {
        var (agreement, sensors) = (new ProbeAgreement(), new SensorSet());
        foreach (var value in (double[])[0, 0.05])
        {
            var readings = new Telemetry.Samples.Sample(Trips.Start);
            Array.ForEach(sensors.Probes, probe => readings[probe.Spec.Channel] = value);
            Array.ForEach(sensors.Probes, probe => probe.Observe(readings, new Activity(), 5));
        }

        for (var window = 0; window < ProbeAgreement.EnoughWindows; window++)
        {
            agreement.Compare(sensors.Probes, [.. errorsK.Select(errorK => (double?)(errorK + (0.012 * random.Normal())))], unsettledK: 0);
        }

        return agreement;
    }
}

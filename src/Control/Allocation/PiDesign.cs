using System.Numerics;
using Reefer.Telemetry.Messages.TuningSets;

namespace Reefer.Control.Allocation;

/// <summary>
/// Chooses a PI loop's gains for the least squared error and effort (QUIET, equation 29), among those that keep a margin of stability.
/// Both terms are integrals over frequency, so nothing is simulated.
/// </summary>
/// <param name="StepSize">Of the disturbance at the plant's input, which comes once in <paramref name="StepEveryS"/>.</param>
/// <param name="Noise">The standard deviation of each reading.</param>
/// <param name="GoodError">The error that weighs as much as an input that moves by <paramref name="GoodMove"/> in a minute.</param>
internal sealed record PiDesign(GainRange Range, double StepSize, double StepEveryS, double Noise, double GoodError, double GoodMove)
{
    /// <summary>The highest peak of the sensitivity. It leaves a gain margin of 2.4 and a phase margin of 34°.</summary>
    public const double MostSensitivity = 1.7;

    private const int Frequencies = 240, Candidates = 14;
    private const double SlowestPerS = 1e-6, MinuteS = 60;

    // The second search lies within this factor of the first one's best, which is more than that one's steps.
    private const double Nearby = 1.4;

    private static readonly double PeriodS = UnitController.Period.TotalSeconds;

    private static readonly double[] Omegas = [.. Spaced(SlowestPerS, Math.PI / PeriodS, Frequencies)];

    /// <param name="plant">From the input to the true output, with a gain above zero, at a frequency in rad/s.</param>
    /// <param name="sensor">From there to what the loop acts on.</param>
    /// <returns>The best; or where no gains in range keep the margin, those that come nearest.</returns>
    public PiGains Best(Func<double, Complex> plant, Func<double, Complex> sensor)
    {
        (Complex, Complex)[] response = [.. Omegas.Select(omega => (plant(omega), sensor(omega)))];
        PiGains Within(GainRange range) => Spaced(range.LeastGain, range.MostGain, Candidates)
            .SelectMany(_ => Spaced(range.LeastIntegralS, range.MostIntegralS, Candidates), (gain, timeS) => Judge(gain, timeS, response))
            .MinBy(gains => (Math.Max(gains.Sensitivity, MostSensitivity), gains.Cost));

        var rough = Within(Range);
        return Within(new GainRange(
            Math.Max(rough.Gain / Nearby, Range.LeastGain),
            Math.Min(rough.Gain * Nearby, Range.MostGain),
            Math.Max(rough.IntegralS / Nearby, Range.LeastIntegralS),
            Math.Min(rough.IntegralS * Nearby, Range.MostIntegralS)));
    }

    public PiGains Judge(double gain, double integralS, Func<double, Complex> plant, Func<double, Complex> sensor) =>
        Judge(gain, integralS, [.. Omegas.Select(omega => (plant(omega), sensor(omega)))]);

    private static IEnumerable<double> Spaced(double least, double most, int count) =>
        Enumerable.Range(0, count).Select(node => least * Math.Pow(most / least, node / (count - 1.0)));

    private PiGains Judge(double gain, double integralS, (Complex Plant, Complex Sensor)[] response)
    {
        var (squaredError, squaredMove, peak, phase, last) = (0.0, 0.0, 0.0, 0.0, Complex.One);
        var logStep = Math.Log(Omegas[1] / Omegas[0]);
        foreach (var (index, omega) in Omegas.Index())
        {
            // A command holds for a period, and is made from the reading at its start.
            var (plant, sensor) = response[index];
            var controller = gain * new Complex(1, -1 / (omega * integralS)) * sensor * Complex.FromPolarCoordinates(1, -omega * PeriodS);
            var difference = 1 + (controller * plant);
            (phase, last, peak) = (phase + (difference / last).Phase, difference, Math.Max(peak, 1 / difference.Magnitude));
            var (width, moved) = (omega * logStep / Math.PI, 2 * Math.Sin(omega * MinuteS / 2));
            squaredError += Math.Pow(StepSize * (plant / difference).Magnitude / omega, 2) * width / StepEveryS;
            squaredMove += Math.Pow(Noise * moved * (controller / difference).Magnitude, 2) * width * PeriodS;
        }

        // By Nyquist's criterion, the return difference of a stable loop ends without having gone round the origin.
        return new PiGains(
            gain,
            integralS,
            Math.Abs(phase) < Math.PI ? peak : double.MaxValue,
            (squaredError / (GoodError * GoodError)) + (squaredMove / (GoodMove * GoodMove)));
    }
}

/// <param name="Sensitivity">Its peak over frequency; the largest number for a loop that is unstable.</param>
internal readonly record struct PiGains(double Gain, double IntegralS, double Sensitivity, double Cost)
{
    public bool IsStable => Sensitivity < double.MaxValue;
}

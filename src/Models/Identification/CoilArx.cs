using MathNet.Numerics.Statistics;
using Reefer.Numerics.Dynamics;
using Reefer.Telemetry.Samples;

namespace Reefer.Models.Identification;

/// <summary>
/// How well a model follows one output. A fit is the QUIET report's index: 100 % is exact, and 0 % no better than the output's mean.
/// </summary>
/// <param name="FitPct">From the inputs alone. Null, like its error, for a model that runs away.</param>
/// <param name="OneStepFitPct">With the measured outputs up to the step before.</param>
internal sealed record OutputFit(string Output, double? FitPct, double? RmsErrorK, double? OneStepFitPct);

/// <summary>
/// An ARX model of supply air and superheat (the QUIET report, equation 20), as <c>lab identify</c> prints it. It holds at one period and
/// one speed of the fans, and near the points that were logged.
/// </summary>
internal sealed record CoilArx(
    double PeriodS, int EvaporatorFan, IReadOnlyList<string> Inputs, IReadOnlyList<string> Outputs, ArxModel Model)
{
    /// <summary>The report's 3 and 6, and the two under them.</summary>
    public static readonly int[] Orders = [1, 2, 3, CoilSeries.KnownSteps];

    // A higher order must gain this many points of fit.
    private const double WorthPct = 1;

    public int Version { get; } = 1;

    /// <summary>A model of each of the <see cref="Orders"/>, and the one that is best on the same data.</summary>
    public static (List<CoilArx> All, CoilArx Chosen) Fit(CoilSeries cut, List<Series> data)
    {
        string[] inputs = [.. CoilSeries.Inputs.Select(channel => ChannelInfo.All[(int)channel].Name)];
        List<CoilArx> all =
            [.. Orders.Select(order => new CoilArx(cut.PeriodS, cut.EvaporatorFan, inputs, CoilSeries.Outputs, ArxModel.Fit(data, order)))];
        var fits = all.ConvertAll(one => one.Judge(data).Average(fit => fit.FitPct ?? double.NegativeInfinity));
        return (all, all[fits.FindIndex(fit => fit >= fits.Max() - WorthPct)]);
    }

    public List<OutputFit> Judge(List<Series> data)
    {
        List<double[]> Predicted(bool isFreeRunning) =>
            [.. data.SelectMany(one => Model.Predict(one, CoilSeries.KnownSteps, isFreeRunning))];
        static double? Shown(double value, int digits) => Math.Abs(value) < 1e4 ? Math.Round(value, digits) : null;
        var measured = data.SelectMany(one => one.Outputs[CoilSeries.KnownSteps..]).ToList();
        var (free, ahead) = (Predicted(true), Predicted(false));
        return
        [
            .. Outputs.Select((name, output) =>
            {
                double RmsK(List<double[]> model) => model.Zip(measured, (one, other) => one[output] - other[output]).RootMeanSquare();
                var spreadK = measured.Select(step => step[output]).PopulationStandardDeviation();
                double? FitPct(List<double[]> model) => Shown(100 * (1 - (RmsK(model) / spreadK)), 1);
                return new OutputFit(name, FitPct(free), Shown(RmsK(free), 3), FitPct(ahead));
            }),
        ];
    }
}

using Reefer.Models.Identification;

namespace Reefer.Cli.Lab.Identify;

internal static class IdentifyText
{
    private const string HeldOut = "held out";

    public static void Write(TextWriter text, IdentifyResult result, string? written)
    {
        text.WriteLine(
            $"{result.Samples} samples over {result.DurationH} hours. The first {100 * Identification.FittedShare:0} % of each unit's "
            + "running is fitted, and the rest held out.\n");
        TextTable.Write(
            text,
            "The profile's values",
            ["Key", "Fitted", "Started from", "Decided by the data"],
            result.Values.Select(one => new object[] { one.Key, one.Value, one.Start, one.Decided ? "yes" : "no" }));
        TextTable.Write(
            text,
            "The profile's errors in steady running, %",
            ["Data", "Samples judged", "Quantity", "Mean", "95th percentile", "Bias", "Mean, all running", "Mean before the fit"],
            Errors(HeldOut, result.HeldOut)
                .Concat(result.Checks.SelectMany(check => Errors(Path.GetFileName(check.File), check.Prediction))));
        if (result.Arx is { } arx)
        {
            TextTable.Write(
                text,
                $"ARX models at {arx.Model.PeriodS} s, from {string.Join(", ", arx.Model.Inputs)}. "
                    + $"Order {arx.Order} is chosen; --json gives it.",
                ["Data", "Order", "Output", "Fit, %", "Error, K rms", "Fit one step ahead, %"],
                arx.Orders.SelectMany(one => Fits(HeldOut, one.Order, one.HeldOut))
                    .Concat(result.Checks.SelectMany(check => Fits(Path.GetFileName(check.File), arx.Order, check.Arx ?? []))));
        }

        foreach (var note in result.Notes)
        {
            text.WriteLine(note);
        }

        if (result.Profile is not null)
        {
            text.WriteLine(written is null ? "Give --out FILE.json to keep the profile." : $"Wrote {written}. Use it with --profile.");
        }
    }

    private static IEnumerable<object?[]> Errors(string data, Prediction? of)
    {
        object?[] Row(string quantity, Miss miss) =>
        [
            data, $"{of.SteadySamples} of {of.RunningSamples}", quantity, miss.ErrorPct, miss.P95ErrorPct, miss.BiasPct,
            miss.RunningErrorPct, miss.UnfittedErrorPct,
        ];
        return of is null
            ? []
            : [Row("suction_bar", of.SuctionPressure), Row("discharge_bar", of.DischargePressure), Row("power_w", of.Power)];
    }

    private static IEnumerable<object?[]> Fits(string data, int order, IReadOnlyList<OutputFit> fits) =>
        fits.Select(fit => new object?[] { data, order, fit.Output, (object?)fit.FitPct ?? "runs away", fit.RmsErrorK, fit.OneStepFitPct });
}

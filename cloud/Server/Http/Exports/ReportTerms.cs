using System.Globalization;
using Reefer.Reports.Trips;
using Reefer.Telemetry;
using Reefer.Telemetry.Files;

namespace Reefer.Cloud.Server.Http.Exports;

/// <summary>What a request wants a trip's temperatures held against.</summary>
internal sealed record ReportTerms(double? SetpointC, double ToleranceK, IReadOnlyList<(double LimitC, double Days)> Schedules)
{
    private const int MostSchedules = 10;

    public static FileOption Setpoint { get; } = new("--setpoint", "setpoint_c", "Set point");

    public static FileOption Tolerance { get; } = new("--tolerance", "tolerance_k", "Tolerance");

    /// <exception cref="BadInputException">One of them cannot be used.</exception>
    public static ReportTerms Parse(string? setpointC, string? toleranceK, IEnumerable<string?> treatments)
    {
        var schedules = treatments.Where(text => !string.IsNullOrEmpty(text)).ToList();
        return schedules.Count > MostSchedules
            ? throw new BadInputException($"There are {schedules.Count} schedules of cold treatment. Give up to {MostSchedules}.")
                .SettledBy(FileOption.Treatment)
            : new(
                Number(Setpoint, setpointC, -100, 100, "°C"),
                Number(Tolerance, toleranceK, 0.1, 50, "K") ?? Band.UsualToleranceK,
                schedules.ConvertAll(text => Treatment.ParseSchedule("A cold treatment", text!)));
    }

    private static double? Number(FileOption option, string? text, double least, double most, string unit) =>
        string.IsNullOrEmpty(text) ? null
        : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && value >= least && value <= most ? value
        : throw new BadInputException(FormattableString.Invariant(
            $"The {option.Label.ToLowerInvariant()} cannot be {Quoted.Text(text)}. Give a number from {least} to {most} {unit}."))
            .SettledBy(option);
}

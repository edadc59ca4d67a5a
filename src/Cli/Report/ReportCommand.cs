using System.CommandLine;
using Reefer.Cli.Shell;
using Reefer.Cli.Simulate.Scenarios;
using Reefer.Reports;
using Reefer.Reports.Pdf;
using Reefer.Reports.Trips;
using Reefer.Telemetry.Files;
using Reefer.Telemetry.Files.Text;
using Reefer.Telemetry.Trips;

namespace Reefer.Cli.Report;

/// <summary><c>reefer report</c>: what the temperatures in one file come to.</summary>
internal static class ReportCommand
{
    private static readonly Argument<string> File =
        new("FILE") { Description = "A controller's download or a logger's export: text or xlsx." };
    private static readonly Option<string> Pdf =
        new("--pdf") { Description = "Also write the report as a PDF, with a chart.", HelpName = "OUT" };

    private static readonly NumberOption<double> Setpoint =
        new("--setpoint", "C", -100, 100, "The booked temperature in °C, from which excursions count. The default is the file's own.");

    private static readonly NumberOption<double> Tolerance =
        new("--tolerance", "K", 0.1, 50, "How far from the set point an excursion begins. The default is 2.");

    private static readonly Option<string> Cargo = new("--cargo")
    {
        Description = $"Also estimate the warmest pallet and the shelf life used, for one of {ShelfLife.Names}.",
        HelpName = "PRESET",
    };

    private static readonly Option<string[]> Treatments = new("--treatment")
    {
        Description = "A schedule of cold treatment to hold the three cargo probes against, like 1.67:16. Repeatable.",
        HelpName = "LIMIT_C:DAYS",
    };

    private static readonly Option<string> Container =
        new("--container") { Description = "Which, of a file with several; or whose it is.", HelpName = "ID" };

    public static Command Create()
    {
        var command = new Command("report", "Sum up a trip's temperatures: extremes, mean kinetic temperature, excursions and gaps.")
        {
            File, Pdf, Setpoint, Tolerance, Treatments, Cargo, Container,
        };
        ReadOptionsBinding.AddAllTo(command);
        command.Options.Add(Terminal.JsonOption);
        command.SetAction((parsed, stop) => Task.Run(() => Run(parsed, new Terminal(parsed), stop), stop));
        return command;
    }

    private static void Run(ParseResult parsed, Terminal terminal, CancellationToken stop)
    {
        var (path, setpointC, toleranceK) = (parsed.GetRequiredValue(File), Setpoint.From(parsed), Tolerance.From(parsed));
        var schedules = (parsed.GetValue(Treatments) ?? []).Select(text => Treatment.ParseSchedule(Treatments.Name, text)).ToList();
        var options = ReadOptionsBinding.From(parsed) with { KeepsAnyTemperature = true };
        using var file = new InputFile(path) { Stop = stop };
        Action<string> note = terminal.Notes.WriteLine;
        var record = TripRecord.Of(ReadingFile.Read(file, options, note).Of(parsed.GetValue(Container), file, _ => { }), file, note);
        var band = Band.Of(record, setpointC, toleranceK ?? Band.UsualToleranceK);
        if (setpointC is not null && record.Zones.Any())
        {
            note($"{Setpoint.Name} is not used: each zone is held against its own set point.");
        }

        var report = TripReport.Of(record, band, schedules);
        if (parsed.GetValue(Cargo) is { } cargo)
        {
            var life = ShelfLife.Named(ScenarioFile.CargoNamed(cargo).Name)!;
            if ((report = report with { Quality = TripQuality.Of(record, life) }).Quality is null)
            {
                terminal.Notes.WriteLine("--cargo needs two readings of the hold. Name its column: --column NAME=cargo1_c.");
            }
        }

        if (parsed.GetValue(Pdf) is { } pdf)
        {
            OutputFile.RefuseInput(Pdf.Name, pdf, [path]);
            OutputFile.Write(Pdf.Name, pdf, output => TripPdf.Write(report, record, band, output));
        }

        terminal.Result(report, text => Describe(report, text));
    }

    private static void Describe(TripReport report, TextWriter text)
    {
        const int MostListed = 20;
        text.WriteLine($"{report.Container}: {Words.Time(report.First)} to {Words.Time(report.Last)} UTC");
        text.WriteLine($"{"Readings",10}{"Lowest",10}{"Highest",10}{"Mean",10}{"MKT",10}");
        foreach (var one in report.Channels)
        {
            var figures = ((double?[])[one.MinC, one.MaxC, one.MeanC, one.MktC]).Select(value => $"{Words.Celsius(value),10}");
            text.WriteLine($"{Words.Count(one.Readings),10}{string.Concat(figures)}  {Words.Plain(one.Name)}");
        }

        text.WriteLine(Words.Excursions(report) + (report.Excursions is null ? " Pass --setpoint." : ""));
        foreach (var one in report.Excursions?.Take(MostListed) ?? [])
        {
            var when = $"{Words.Time(one.Start)}, for {Words.Duration(one.DurationS)}";
            text.WriteLine($"  {when}: {Words.Plain(one.Name)} reached {Words.Celsius(one.PeakC)}.");
        }

        if (report.Excursions?.Count > MostListed)
        {
            text.WriteLine("  --json lists them all.");
        }

        text.WriteLine(Words.Gaps(report));
        Words.Unjudged(report).ToList().ForEach(text.WriteLine);
        if (report.Quality is { } quality)
        {
            text.WriteLine(TripQuality.Describe(quality));
        }

        report.ColdTreatments.Select(Words.Treatment).ToList().ForEach(text.WriteLine);
    }
}

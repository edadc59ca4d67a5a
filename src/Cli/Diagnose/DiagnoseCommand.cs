using System.CommandLine;
using Reefer.Cli.Shell;
using Reefer.Diagnostics;
using Reefer.Diagnostics.Findings;
using Reefer.Diagnostics.Inspections;
using Reefer.Models.Faults;
using Reefer.Models.Profiles;
using Reefer.Reports.Pdf;
using Reefer.Telemetry;

namespace Reefer.Cli.Diagnose;

/// <summary><c>reefer diagnose</c>: what the shore would have found in the samples of some files.</summary>
internal static class DiagnoseCommand
{
    private static readonly Argument<string[]> Files =
        new("FILE") { Description = "Samples or a controller's download: text or xlsx.", Arity = ArgumentArity.OneOrMore };

    private static readonly Option<string> Baseline = new("--baseline")
    {
        Description = "Healthy running of the same unit. Without it, each unit's own first day is taken as healthy.",
        HelpName = "FILE",
    };

    private static readonly Option<string> Pdf = new("--pdf") { Description = "Also write the inspection certificates.", HelpName = "OUT" };

    public static Command Create()
    {
        var command = new Command("diagnose", "Name the faults in files of samples, and give an inspection verdict.")
        {
            Files, Baseline, Pdf, BookedTrips.Option, SharedOptions.Profile,
        };
        ReadOptionsBinding.AddAllTo(command);
        command.Options.Add(Terminal.JsonOption);
        command.SetAction((parsed, stop) => Task.Run(() => Run(parsed, new Terminal(parsed), stop), stop));
        return command;
    }

    private static void Run(ParseResult parsed, Terminal terminal, CancellationToken stop)
    {
        var profile = SharedOptions.ProfileFrom(parsed);
        var progress = new Progress(terminal.Notes, TimeProvider.System);
        var files = new FileDiagnosis(ReadOptionsBinding.From(parsed), terminal.Notes, progress, stop);
        var booked = new BookedTrips(parsed, terminal.Notes);
        var healthy = parsed.GetValue(Baseline) is { } baseline ? Learn(baseline, files, profile, terminal) : null;
        var diagnoses = files.Run(parsed.GetRequiredValue(Files), () => healthy?.StartAnother() ?? new Diagnosis(profile));
        if (healthy is not null && diagnoses.Count > 1)
        {
            terminal.Notes.WriteLine(
                $"One unit's baseline is used for {diagnoses.Count} containers. Units differ, so a healthy one may get a finding.");
        }

        var containers = diagnoses
            .Select(entry => new ContainerResult(
                entry.Key, entry.Value.Findings, booked.Inspect(entry.Key, entry.Value), entry.Value.Through))
            .ToList();
        if (parsed.GetValue(Pdf) is { } pdf)
        {
            OutputFile.RefuseInput(
                Pdf.Name, pdf, parsed.GetRequiredValue(Files).Concat(parsed.GetValue(Baseline) is { } other ? [other] : []));
            var certificates = containers.Select(one => (one.Container, one.Inspection, one.Findings));
            OutputFile.Write(Pdf.Name, pdf, output => CertificatePdf.Write(certificates, output));
        }

        terminal.Result(
            new { Containers = containers },
            text => containers.ForEach(container => Describe(container, diagnoses[container.Container], text)));
    }

    private static Diagnosis Learn(string path, FileDiagnosis files, UnitProfile profile, Terminal terminal)
    {
        var learnt = files.Run([path], () => new Diagnosis(profile));
        if (learnt.Count != 1)
        {
            throw new BadInputException($"{path} holds {learnt.Count} containers. A baseline is the healthy running of one.");
        }

        var healthy = learnt.GetAt(0).Value;
        if (healthy.IsOtherKind)
        {
            throw new BadInputException($"{path} is of another kind of unit. A baseline is the healthy running of a container.");
        }

        if (!healthy.HasBaseline)
        {
            terminal.Notes.WriteLine(
                $"{path} holds under a day of steady running that the twin can use. The rest is learnt from the other files.");
        }

        if (healthy.Findings is [var finding, ..])
        {
            terminal.Notes.WriteLine($"{path} is taken as healthy, but shows {FaultNames.Of(finding.Fault)} itself.");
        }

        return healthy;
    }

    private static void Describe(ContainerResult result, Diagnosis diagnosis, TextWriter text)
    {
        var headline = result.Findings.Count switch
        {
            0 when diagnosis.IsOtherKind => "not judged, since it is no container",
            0 => diagnosis.HasJudged ? "no fault found" : "not judged, for want of data",
            1 => "1 finding",
            var count => $"{count} findings",
        };
        text.WriteLine($"{result.Container}: {headline}");
        foreach (var finding in result.Findings)
        {
            var cleared = finding.Cleared is { } time ? $", cleared {IsoTime.Format(time)}" : "";
            text.WriteLine($"  {FaultNames.Of(finding.Fault)}, confidence {finding.Confidence:F2}");
            text.WriteLine($"    Since {IsoTime.Format(finding.Since)}, raised {IsoTime.Format(finding.Raised)}{cleared}.");
            foreach (var sentence in finding.Evidence.Concat(ConsequenceText.Of(finding)).Append(finding.Advice))
            {
                text.WriteLine($"    {sentence}");
            }
        }

        InspectionText.Write(result.Inspection, text);
    }

    private sealed record ContainerResult(
        string Container, IReadOnlyList<Finding> Findings, Inspection Inspection, DateTimeOffset? DiagnosedThrough);
}

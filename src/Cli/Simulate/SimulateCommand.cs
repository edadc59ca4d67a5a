using System.CommandLine;
using Reefer.Cli.Shell;
using Reefer.Cli.Simulate.Plots;
using Reefer.Models.Simulation;
using Reefer.Telemetry;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;

namespace Reefer.Cli.Simulate;

/// <summary><c>reefer simulate</c>: one container's voyage under one controller.</summary>
internal static class SimulateCommand
{
    private static readonly Option<string> Out = new("--out") { Description = "Write a sample a minute, as CSV.", HelpName = "FILE.csv" };

    private static readonly Option<string> Plot = new("--plot") { Description = "Draw the run.", HelpName = "FILE.png" };

    public static Command Create()
    {
        var command = new Command("simulate", "Simulate one container's voyage, and print its energy and temperatures.");
        foreach (var option in SimulateOptions.All.Concat([Out, Plot, Terminal.JsonOption]))
        {
            command.Add(option);
        }

        command.SetAction((parsed, stop) => Task.Run(() => Run(parsed, new Terminal(parsed), TimeProvider.System, stop), stop));
        return command;
    }

    private static void Run(ParseResult parsed, Terminal terminal, TimeProvider clock, CancellationToken stop)
    {
        var (table, picture) = (parsed.GetValue(Out), parsed.GetValue(Plot));
        if (picture is not null && picture == table)
        {
            throw new BadInputException($"--plot cannot be {Quoted.Text(picture)}. It is a PNG: give it a name of its own, in .png.");
        }

        var (plan, scenario) = SimulateOptions.From(parsed, terminal);
        var voyage = new OrderedVoyage(plan, scenario);
        var trace = picture is null ? null : new Trace(scenario.Start, plan.Days);
        var wall = TimeSpan.Zero;

        IEnumerable<Sample> Samples()
        {
            var (started, progress) = (clock.GetTimestamp(), new Progress(terminal.Notes, clock));
            foreach (var sample in voyage.Sail())
            {
                stop.ThrowIfCancellationRequested();
                if (progress.IsDue)
                {
                    progress.Show($"Day {(sample.Time - scenario.Start).TotalDays:F1} of {plan.Days}.");
                }

                // A coil that is still warm from a defrost gives heat, in a burst that would flatten the rest of its panel.
                trace?.Add(sample, coolingW: Math.Max(voyage.Truth.CoolingW, 0));
                yield return sample;
            }

            wall = clock.GetElapsedTime(started);
        }

        if (trace is null)
        {
            Sail(Samples(), table, scenario);
        }
        else
        {
            Picture.Write(picture!, () =>
            {
                Sail(Samples(), table, scenario);
                var held = plan.Program is { Kind: CargoProgram.Schedule } ? "on a schedule"
                    : plan.Program is { Kind: CargoProgram.ColdTreatment } ? "in cold treatment"
                    : voyage.Zones.Count > 1 ? $"in {voyage.Zones.Count} zones"
                    : $"at {scenario.SetpointC} °C";
                var title = $"{scenario.CargoKg / 1000:0.#} t of {scenario.Cargo.Name} {held} "
                    + $"under {plan.Controller}: {voyage.Summary.EnergyKwh:F1} kWh";
                return VoyagePicture.Png(trace, scenario.Faults, title);
            });
        }

        SimulateReport.Print(terminal, plan, voyage, wall);
    }

    private static void Sail(IEnumerable<Sample> samples, string? table, Scenario scenario)
    {
        if (table is null)
        {
            _ = samples.Count();
        }
        else
        {
            TripFile.Write(table, samples, scenario.HasThreeProbes);
        }
    }
}

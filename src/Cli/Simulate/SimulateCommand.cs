using System.CommandLine;
using System.Text.Json;
using Reefer.Cli.Shell;
using Reefer.Cli.Simulate.Plots;
using Reefer.Control;
using Reefer.Control.Voyages;
using Reefer.Models;
using Reefer.Telemetry;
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
        if (picture is not null && (picture == table || Path.GetExtension(picture).ToUpperInvariant() is not (".PNG" or "")))
        {
            throw new BadInputException($"--plot cannot be {Quoted.Text(picture)}. It is a PNG: give it a name of its own, in .png.");
        }

        var (plan, scenario) = SimulateOptions.From(parsed, terminal);
        var voyage = new Voyage(scenario, plan.Controller);
        var trace = picture is null ? null : new Trace(scenario.Start, plan.Days);
        var wall = TimeSpan.Zero;

        IEnumerable<Sample> Samples()
        {
            if (plan.Controller is ControllerKind.Mpc or ControllerKind.MpcFansOn && Setpoint.IsChilled(scenario.SetpointC))
            {
                terminal.Notes.WriteLine("The planner is for frozen cargo. At this set point the PI loop controls the supply air.");
            }

            var (started, progress) = (clock.GetTimestamp(), new Progress(terminal.Notes, clock));
            foreach (var sample in voyage.Sail(TimeSpan.FromDays(plan.Days)))
            {
                stop.ThrowIfCancellationRequested();
                if (progress.IsDue)
                {
                    progress.Show($"Day {(sample.Time - scenario.Start).TotalDays:F1} of {plan.Days}.");
                }

                // A coil that is still warm from a defrost gives heat, in a burst that would flatten the rest of its panel.
                trace?.Add(sample, coolingW: Math.Max(-voyage.Truth.Parts.Evaporator.Hold.Sent.EnthalpyFlow, 0));
                yield return sample;
            }

            wall = clock.GetElapsedTime(started);
        }

        if (trace is null)
        {
            Sail(Samples(), table);
        }
        else
        {
            OutputFile.Write("--plot", picture!, file =>
            {
                EmbeddedFont.Install();
                Sail(Samples(), table);
                var title = $"{scenario.CargoKg / 1000:0.#} t of {scenario.Cargo.Name} at {scenario.SetpointC} °C "
                    + $"under {ControllerNames.Of(plan.Controller)}: {voyage.Summary.EnergyKwh:F1} kWh";
                file.Write(VoyagePicture.Png(trace, scenario.Faults, title));
            });
        }

        Print(terminal, voyage.Summary, plan.Controller, wall);
    }

    private static void Sail(IEnumerable<Sample> samples, string? table)
    {
        if (table is null)
        {
            _ = samples.Count();
        }
        else
        {
            TripFile.Write(table, samples);
        }
    }

    private static void Print(Terminal terminal, VoyageSummary summary, ControllerKind controller, TimeSpan wall)
    {
        var result = JsonSerializer.SerializeToNode(summary, Json.Options)!.AsObject();
        result.Insert(0, "controller", ControllerNames.Of(controller));
        result["wall_s"] = wall.TotalSeconds;
        var cargo = $"{summary.CargoMeanC:F2} °C on average, from {summary.CargoMinC:F2} to {summary.CargoMaxC:F2}";
        var days = summary.SimulatedS / Units.SecondsPerDay;
        terminal.Result(result, text => text.WriteLine($"""
            {days:0.##} days under {ControllerNames.Of(controller)}, simulated in {wall.TotalSeconds:F1} s.
            Energy       {summary.EnergyKwh:F1} kWh
            Cargo        {cargo}, and {summary.CargoEndC:F2} at the end
            Warmest air  {summary.AirMaxC:F2} °C
            Starts       {summary.CompressorStarts}
            """));
    }
}

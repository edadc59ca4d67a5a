using System.CommandLine;
using System.Text.Json;
using Reefer.Cli.Shell;
using Reefer.Control;
using Reefer.Control.Voyages;
using Reefer.Models;
using Reefer.Models.Components;
using Reefer.Models.Faults;
using Reefer.Models.Simulation;
using Reefer.Models.Weather;
using Reefer.Telemetry;
using Reefer.Telemetry.Samples;

namespace Reefer.Cli.Simulate;

/// <summary><c>reefer simulate</c>: one container's voyage under one controller.</summary>
internal static class SimulateCommand
{
    // Fixed, so that a run gives the same file on any day.
    private static readonly DateTimeOffset Start = new(2026, 1, 1, 0, 0, 0, TimeSpan.Zero);

    private static readonly Option<string> Controller =
        new("--controller") { Description = $"One of {ControllerNames.All}. The default is mpc.", HelpName = "NAME" };

    private static readonly NumberOption<double> Days = new("--days", "N", 0.01, 3660, "The length of the voyage. The default is 7.");

    private static readonly NumberOption<double> SetpointC =
        new("--setpoint", "C", Setpoint.MinimumC, Setpoint.MaximumC, "Box and cargo start at it. The default is -20.");

    private static readonly NumberOption<double> AmbientC =
        new("--ambient", "C", -30, 50, "The mean of a daily sine, on a unit that is exactly its profile. Without it the mean is 20.");

    private static readonly NumberOption<double> SwingK = new("--swing", "K", 0, 20, "The amplitude of the daily sine. The default is 5.");

    private static readonly NumberOption<double> CargoKg =
        new("--cargo-kg", "KG", Scenario.LeastCargoKg, Scenario.MostCargoKg, "At 1,050 J/(kg K). The default is 20000.");

    private static readonly Option<string[]> Faults = new("--fault")
    {
        Description = "A fault to inject, like condenser-fouling:0.4@6. Add +36h for one that grows. May be repeated.",
        HelpName = "NAME:SIZE@DAY",
    };

    private static readonly Option<string> Out = new("--out") { Description = "Write a sample a minute, as CSV.", HelpName = "FILE.csv" };

    public static Command Create()
    {
        var command = new Command("simulate", "Simulate one container's voyage, and print its energy and temperatures.")
        {
            Controller, Days, SetpointC, AmbientC, SwingK, SharedOptions.Weather, CargoKg, SharedOptions.Profile, Faults, SharedOptions.Seed, Out,
            Terminal.JsonOption,
        };
        command.SetAction((parsed, stop) => Task.Run(() => Run(parsed, new Terminal(parsed), TimeProvider.System, stop), stop));
        return command;
    }

    private static void Run(ParseResult parsed, Terminal terminal, TimeProvider clock, CancellationToken stop)
    {
        var controller = ControllerNames.Parse(parsed.GetValue(Controller) ?? "mpc");
        var days = Days.From(parsed) ?? 7;
        var scenario = ScenarioFrom(parsed, terminal);
        if (scenario.Faults.FirstOrDefault(fault => fault.OnsetS >= days * Units.SecondsPerDay) is { } late)
        {
            throw new BadInputException(
                $"{FaultNames.Of(late.Fault)} would begin on day {late.OnsetS / Units.SecondsPerDay}, but the voyage ends on day {days}. Raise --days.");
        }

        if (controller != ControllerKind.Pi && Setpoint.IsChilled(scenario.SetpointC))
        {
            terminal.Notes.WriteLine("The planner is for frozen cargo. At this set point the PI loop controls the supply air.");
        }

        var started = clock.GetTimestamp();
        var voyage = new Voyage(scenario, controller);
        var samples = Sail(voyage, days, new Progress(terminal.Notes, clock), stop);
        if (parsed.GetValue(Out) is { } path)
        {
            TripFile.Write(path, samples);
        }
        else
        {
            _ = samples.Count();
        }

        Print(terminal, voyage.Summary, controller, clock.GetElapsedTime(started));
    }

    private static Scenario ScenarioFrom(ParseResult parsed, Terminal terminal)
    {
        var (ambientC, swingK) = (AmbientC.From(parsed), SwingK.From(parsed));
        if (parsed.GetValue(SharedOptions.Weather) is not null && (ambientC ?? swingK) is not null)
        {
            throw new BadInputException("--weather cannot be given with --ambient or --swing. Choose measured weather or a daily sine.");
        }

        IWeather weather = SharedOptions.WeatherFrom(parsed, terminal) is { } series ? new RecordedWeather(series) : new DailySine(ambientC ?? 20, swingK ?? 5);
        return new Scenario(Start, SetpointC.From(parsed) ?? -20, weather)
        {
            Profile = SharedOptions.ProfileFrom(parsed),
            CargoKg = CargoKg.From(parsed) ?? Cargo.TypicalKg,
            Seed = SharedOptions.SeedFrom(parsed),
            Individual = ambientC is null,
            Faults = [.. (parsed.GetValue(Faults) ?? []).Select(InjectedFault.Parse)],
        };
    }

    private static IEnumerable<Sample> Sail(Voyage voyage, double days, Progress progress, CancellationToken stop)
    {
        foreach (var sample in voyage.Sail(TimeSpan.FromDays(days)))
        {
            stop.ThrowIfCancellationRequested();
            if (progress.IsDue)
            {
                progress.Show($"Day {(sample.Time - Start).TotalDays:F1} of {days}.");
            }

            yield return sample;
        }
    }

    private static void Print(Terminal terminal, VoyageSummary summary, ControllerKind controller, TimeSpan wall)
    {
        var result = JsonSerializer.SerializeToNode(summary, Json.Options)!.AsObject();
        result.Insert(0, "controller", ControllerNames.Of(controller));
        result["wall_s"] = wall.TotalSeconds;
        terminal.Result(result, text => text.WriteLine($"""
            {summary.SimulatedS / Units.SecondsPerDay:0.##} days under {ControllerNames.Of(controller)}, simulated in {wall.TotalSeconds:F1} s.
            Energy       {summary.EnergyKwh:F1} kWh
            Cargo        {summary.CargoMeanC:F2} °C on average, from {summary.CargoMinC:F2} to {summary.CargoMaxC:F2}, and {summary.CargoEndC:F2} at the end
            Warmest air  {summary.AirMaxC:F2} °C
            Starts       {summary.CompressorStarts}
            """));
    }
}

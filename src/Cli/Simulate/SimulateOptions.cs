using System.CommandLine;
using Reefer.Cli.Shell;
using Reefer.Cli.Simulate.Scenarios;
using Reefer.Control;
using Reefer.Control.Trucks;
using Reefer.Control.Zones;
using Reefer.Edge.Configuration;
using Reefer.Edge.Settings;
using Reefer.Models.Faults;
using Reefer.Models.Hold;
using Reefer.Models.Profiles;
using Reefer.Models.Simulation;
using Reefer.Models.Weather;
using Reefer.Telemetry;
using Reefer.Telemetry.Samples;

namespace Reefer.Cli.Simulate;

/// <summary>The options that say what to simulate. Each one overrides what a scenario file says of the same thing.</summary>
internal static class SimulateOptions
{
    private static readonly Option<string> File =
        new("--scenario") { Description = "A voyage written in JSON. The other options override it.", HelpName = "FILE" };

    private static readonly Option<string> Controller = new("--controller")
    {
        Description = $"For a container: {ControllerNames.All}. For a truck: {string.Join(", ", TruckControllers.All)}. "
            + $"For a multi-temperature unit: {string.Join(", ", ZonesControl.Names)}. "
            + $"The default is the profile's, or mpc, {TruckControllers.DirectHybrid} and {ZonesControl.Reconfigurable}.",
        HelpName = "NAME",
    };

    private static readonly Option<string> Profile = new("--profile")
    {
        Description = $"The type of unit: one of {string.Join(", ", UnitProfiles.Names)}, or a profile in JSON. The default is star-cool.",
        HelpName = "NAME|FILE",
    };

    private static readonly Option<string> Tuning =
        new("--tuning") { Description = "A tuning or a tuning set, as the shore would send it.", HelpName = "FILE" };

    private static readonly NumberOption<double> Days =
        new("--days", "N", RunPlan.LeastDays, RunPlan.MostDays, "The length of the voyage. The default is 7.");

    private static readonly NumberOption<double> SetpointC = new(
        "--setpoint",
        "C",
        Setpoint.MinimumC,
        Setpoint.MaximumC,
        "Box and cargo start at it. The default is -20, or 3 in a truck, or --cargo's.");

    private static readonly NumberOption<double> AmbientC = new(
        "--ambient",
        "C",
        RunPlan.LeastAmbientC,
        RunPlan.MostAmbientC,
        "The mean of a daily sine, with no sun or frost, on a unit that is exactly its profile. Without it the mean is 20.");

    private static readonly NumberOption<double> SwingK =
        new("--swing", "K", 0, RunPlan.MostSwingK, "The amplitude of the daily sine. The default is 5.");

    private static readonly Option<string> Cargo = new("--cargo")
    {
        Description = $"One of {string.Join(", ", CargoType.Presets.Select(preset => preset.Name))}, "
            + "with its usual set point, mass and fresh air.",
        HelpName = "PRESET",
    };

    private static readonly NumberOption<double> CargoKg = new(
        "--cargo-kg",
        "KG",
        Scenario.LeastCargoKg,
        Scenario.MostCargoKg,
        "The default is 20000 at 1,050 J/(kg K), or --cargo's. In a truck it is half the payload.");

    private static readonly Option<string[]> Faults = new("--fault")
    {
        Description = "A fault to inject, like condenser-fouling:0.4@6. Add +36h for one that grows. May be repeated.",
        HelpName = "NAME:SIZE@DAY",
    };

    private static readonly Option<string[]> ZoneOrders = new("--zone-order")
    {
        Description = "Of a multi-temperature unit: a zone's set point or switch, like 2:4 or 3:off@1.5. May be repeated.",
        HelpName = "ZONE:WHAT@DAY",
    };

    public static IEnumerable<Option> All =>
    [
        File, Controller, Days, SetpointC, AmbientC, SwingK, SharedOptions.Weather, Cargo, CargoKg, Profile, Faults,
        ZoneOrders, Tuning, SharedOptions.Seed,
    ];

    public static (RunPlan Plan, Scenario Scenario) From(ParseResult parsed, Terminal terminal)
    {
        var path = parsed.GetValue(File);
        var isAtSea = path is null && AmbientC.From(parsed) is null;
        var plan = path is null ? new RunPlan { Individual = isAtSea } : new ScenarioFile(path, terminal.Notes).Read();
        var faults = (parsed.GetValue(Faults) ?? []).Select(InjectedFault.Parse).ToList();
        var profile = parsed.GetValue(Profile) is { } named ? ProfileFile.LoadAny(named) : plan.Profile;
        plan = WithWeather(plan, parsed, terminal) with
        {
            Days = Days.From(parsed) ?? plan.Days,
            Controller = UnitControllers.Choose(profile, parsed.GetValue(Controller) ?? plan.Controller),
            SetpointC = SetpointC.From(parsed) ?? plan.SetpointC,
            Program = SetpointC.From(parsed) is null ? plan.Program : null,
            Seed = SharedOptions.Seed.From(parsed) ?? plan.Seed,
            Profile = profile,
            Tuning = parsed.GetValue(Tuning) is { } tuning ? TuningFile.Load(tuning, profile) : plan.Tuning,
            Cargo = parsed.GetValue(Cargo) is { } cargo ? ScenarioFile.CargoNamed(cargo) : plan.Cargo,
            CargoKg = CargoKg.From(parsed) ?? plan.CargoKg,
            Faults = faults.Count > 0 ? faults : plan.Faults,
            ZoneOrders = [.. (parsed.GetValue(ZoneOrders) ?? []).Select(TimedZoneOrder.Parse)],
        };

        if (ProfileRules.ZonesProblem(plan.ZoneOrders.Select(one => one.Order), profile) is { } unfit)
        {
            throw new BadInputException($"--zone-order: {unfit}");
        }

        if (((plan.Program is { } program ? ProfileRules.ProgramProblem(program, profile) : null)
            ?? (plan.SelfTests.Count > 0 ? ProfileRules.SelfTestProblem(profile) : null)) is { } beyondKind)
        {
            throw new BadInputException(beyondKind);
        }

        // To run the first days of a scenario is reasonable. Any other event beyond the end is a mistake.
        if (plan.LateEvents.FirstOrDefault() is ({ } what, var day))
        {
            var late = $"{what} would begin on day {day}, but the voyage ends on day {plan.Days}.";
            var ofOptions = new RunPlan { Days = plan.Days, Faults = faults, ZoneOrders = plan.ZoneOrders };
            var isCutShort = Days.From(parsed) is not null && !ofOptions.LateEvents.Any();
            terminal.Notes.WriteLine(isCutShort ? late : throw new BadInputException($"{late} Raise --days."));
        }

        var scenario = plan.ToScenario();
        if (profile is UnitProfile && plan.Program is null)
        {
            IdleTuning.Notes(plan.Tuning, ControllerNames.Parse(plan.Controller), new Goal(scenario.SetpointC))
                .ToList().ForEach(terminal.Notes.WriteLine);
        }

        return (plan, isAtSea ? scenario.AtSea() : scenario);
    }

    private static RunPlan WithWeather(RunPlan plan, ParseResult parsed, Terminal terminal)
    {
        var (ambientC, swingK) = (AmbientC.From(parsed), SwingK.From(parsed));
        if ((ambientC ?? swingK) is null)
        {
            return SharedOptions.WeatherFrom(parsed, terminal) is { } series
                ? plan with { Weather = _ => new RecordedWeather(series) }
                : plan;
        }

        if (parsed.GetValue(SharedOptions.Weather) is not null)
        {
            throw new BadInputException("--weather cannot be given with --ambient or --swing. Choose measured weather or a daily sine.");
        }

        return ambientC is null && plan.Weather is not null
            ? throw new BadInputException("The scenario's weather is no daily sine, so it has no --swing. Add --ambient to replace it.")
            : plan with { Weather = null, Sine = new DailySine(ambientC ?? plan.Sine.MeanC, swingK ?? plan.Sine.SwingK) };
    }
}

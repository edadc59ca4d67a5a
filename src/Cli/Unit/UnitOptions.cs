using System.CommandLine;
using Reefer.Cli.Shell;
using Reefer.Cli.Simulate.Scenarios;
using Reefer.Edge.Configuration;
using Reefer.Models.Faults;
using Reefer.Models.Hold;
using Reefer.Models.Profiles;
using Reefer.Models.Simulation;
using Reefer.Models.Weather;
using Reefer.Telemetry;
using Reefer.Telemetry.Samples;

namespace Reefer.Cli.Unit;

/// <summary>The options that say which unit is served, with what cargo and in what weather.</summary>
internal static class UnitOptions
{
    private static readonly NumberOption<double> SetpointC = new(
        "--setpoint",
        "C",
        Setpoint.MinimumC,
        Setpoint.MaximumC,
        "Box and cargo start at it. The default is -18, or 3 in a truck, or --cargo's.");

    private static readonly Option<string> Cargo = new("--cargo")
    {
        Description = $"One of {string.Join(", ", CargoType.Presets.Select(preset => preset.Name))}.",
        HelpName = "PRESET",
    };

    private static readonly Option<string> Profile = new("--profile")
    {
        Description = "The type of unit: star-cool (the default), truck, or a profile in JSON.",
        HelpName = "NAME|FILE",
    };

    private static readonly NumberOption<double> AmbientC =
        new("--ambient", "C", RunPlan.LeastAmbientC, RunPlan.MostAmbientC, "The mean of a daily sine. The default is 25.");

    private static readonly NumberOption<double> SwingK = new("--swing", "K", 0, RunPlan.MostSwingK, "Its amplitude. The default is 5.");

    private static readonly NumberOption<int> Probes = new("--cargo-probes", "N", 1, 3, "1 (the default) or 3.");

    private static readonly Option<string[]> Faults = new("--fault")
    {
        Description = "A fault to inject, like condenser-fouling:0.4@6, with days counted from the start. May be repeated.",
        HelpName = "NAME:SIZE@DAY",
    };

    public static Option[] All =>
        [SetpointC, Cargo, Probes, AmbientC, SwingK, SharedOptions.Weather, Profile, Faults, SharedOptions.Seed];

    public static Scenario From(ParseResult parsed, Terminal terminal, DateTimeOffset now)
    {
        var start = DateTimeOffset.FromUnixTimeSeconds(now.ToUnixTimeSeconds());
        var cargo = parsed.GetValue(Cargo) is { } name ? ScenarioFile.CargoNamed(name) : null;
        var weather = new SimulatedDriverConfig.Joined(WeatherFrom(parsed, terminal), start.TimeOfDay.TotalSeconds);
        var profile = parsed.GetValue(Profile) is { } named ? ProfileFile.LoadAny(named) : UnitProfile.StarCool;
        if (profile.ZoneCount > 0)
        {
            throw new BadInputException("A register map cannot command zones, so a multi-temperature unit cannot be served.");
        }

        var usualC = profile.Container is null ? profile.UsualSetpointC : -18;
        var scenario = new Scenario(start, SetpointC.From(parsed) ?? cargo?.SetpointC ?? usualC, weather)
        {
            Unit = profile,
            Individual = true,
            Seed = SharedOptions.SeedFrom(parsed),
            Faults = [.. (parsed.GetValue(Faults) ?? []).Select(InjectedFault.Parse)],
            HasThreeProbes = Probes.From(parsed) is 2
                ? throw new BadInputException("--cargo-probes cannot be 2. Give 1 or 3.")
                : Probes.From(parsed) is 3,
        };
        scenario = cargo is null ? scenario : scenario.Carrying(cargo);
        return profile.Container is null ? scenario with { CargoKg = profile.UsualCargoKg } : scenario;
    }

    private static IWeather WeatherFrom(ParseResult parsed, Terminal terminal) => SharedOptions.WeatherFrom(parsed, terminal) switch
    {
        null => new DailySine(AmbientC.From(parsed) ?? 25, SwingK.From(parsed) ?? 5),
        var series when (AmbientC.From(parsed) ?? SwingK.From(parsed)) is null => new RecordedWeather(series),
        _ => throw new BadInputException("--weather cannot be given with --ambient or --swing. Choose measured weather or a daily sine."),
    };
}

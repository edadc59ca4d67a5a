using Reefer.Control;
using Reefer.Edge.Configuration;
using Reefer.Models;
using Reefer.Models.Faults;
using Reefer.Models.Hold;
using Reefer.Models.Profiles;
using Reefer.Models.Simulation;
using Reefer.Models.Weather;
using Reefer.Telemetry;
using Reefer.Telemetry.Files;
using Reefer.Telemetry.Samples;

namespace Reefer.Cli.Simulate.Scenarios;

/// <summary>Reads a scenario, as docs/scenarios.md describes it. A path in it counts from the file's own folder.</summary>
internal sealed class ScenarioFile(string path, TextWriter notes)
{
    private const int Version = 1;
    private const double SecondsPerMinute = 60;
    private const double MostEventMinutes = 30 * 24 * 60;

    /// <exception cref="BadInputException">The file cannot be read, or a key is wrong, missing or unknown.</exception>
    public RunPlan Read()
    {
        var root = ScenarioSection.Open(path);
        switch (root.Whole("version", 1, int.MaxValue))
        {
            case null:
                throw root.Wrong("version", $"It is missing. Add \"version\": {Version}.");
            case > Version:
                throw root.Wrong("version", $"This release reads version {Version}. Upgrade reefer.");
        }

        root.AllowOnly(
            "version", "days", "controller", "setpoint_c", "seed", "profile", "individual", "weather", "cargo", "sun_w_per_m2",
            "humidity_pct", "fresh_air_m3_per_h", "defrost_every_h", "door_openings", "power_cuts", "faults", "program", "prices",
            "self_tests");
        var cargo = root.Section("cargo");
        cargo?.AllowOnly("preset", "mass_kg", "start_c");
        var cuts = root.List("power_cuts", entry => (Interval: ReadInterval(entry, "notice_h"), Entry: entry));
        var defaults = new RunPlan();
        var profile = root.Has("profile")
            ? root.Text("profile", name => UnitProfiles.Named(name) ?? ProfileFile.LoadAny(root.Locate(name)))
            : defaults.Profile;
        var plan = defaults with
        {
            Days = root.Number("days", RunPlan.LeastDays, RunPlan.MostDays) ?? defaults.Days,
            Controller = root.Has("controller") ? root.Text("controller", name => UnitControllers.Choose(profile, name)) : null,
            SetpointC = root.Number("setpoint_c", Setpoint.MinimumC, Setpoint.MaximumC),
            Program = ScenarioOrders.Program(root),
            Prices = root.Section("prices") is { } prices ? ScenarioOrders.Prices(prices) : null,
            SelfTests = root.List("self_tests", ScenarioOrders.SelfTest),
            Seed = root.Whole("seed", long.MinValue, long.MaxValue) ?? defaults.Seed,
            Profile = profile,
            Individual = root.Flag("individual") ?? defaults.Individual,
            Cargo = cargo?.Has("preset") == true ? cargo.Text("preset", CargoNamed) : null,
            CargoKg = cargo?.Number("mass_kg", Scenario.LeastCargoKg, Scenario.MostCargoKg),
            CargoStartC = cargo?.Number("start_c", Scenario.ColdestCargoC, Scenario.HottestCargoC),
            SunWPerM2 = root.Number("sun_w_per_m2", 0, Scenario.MostSunWPerM2) ?? 0,
            HumidityPct = root.Number("humidity_pct", 0, 100),
            FreshAirM3PerH = root.Number("fresh_air_m3_per_h", 0, Scenario.MostFreshAirM3PerH),
            DefrostEveryH = root.Number("defrost_every_h", Scenario.LeastDefrostEveryH, Scenario.MostDefrostEveryH),
            DoorOpenings = root.List("door_openings", entry => ReadInterval(entry)),
            PowerCuts = [.. cuts.Select(cut => cut.Interval)],
            AnnouncedCuts = [.. cuts.Where(cut => cut.Entry.Has("notice_h")).Select(cut => ScenarioOrders.Notice(cut.Entry, cut.Interval))],
            Faults = root.List("faults", ReadFault),
        };
        return root.Section("weather") is { } weather ? WithWeather(plan, weather) : plan;
    }

    public static CargoType CargoNamed(string name) => CargoType.Named(name) ?? throw new BadInputException(
        $"{Quoted.Text(name)} is not a cargo. Choose from {string.Join(", ", CargoType.Presets.Select(preset => preset.Name))}.");

    // A minute is the least, so that every event shows in the samples.
    private static Interval ReadInterval(ScenarioSection entry, params string[] furtherKeys)
    {
        entry.AllowOnly(["start_day", "duration_min", .. furtherKeys]);
        return new Interval(
            Math.Round(entry.RequiredNumber("start_day", 0, RunPlan.MostDays) * Units.SecondsPerDay),
            entry.RequiredNumber("duration_min", 1, MostEventMinutes) * SecondsPerMinute);
    }

    private static InjectedFault ReadFault(ScenarioSection entry)
    {
        entry.AllowOnly("name", "size", "onset_day", "ramp_h");
        var faults = Enum.GetValues<Fault>().Where(fault => fault != Fault.Unknown);
        var fault = entry.Choice("name", faults, FaultNames.Of);
        var (least, most, unit) = InjectedFault.Sizes(fault);
        return new InjectedFault(
            fault,
            entry.RequiredNumber("size", least, most, $" ({unit})"),
            entry.RequiredNumber("onset_day", 0, RunPlan.MostDays) * Units.SecondsPerDay,
            (entry.Number("ramp_h", 0, RunPlan.MostDays * 24) ?? 0) * Units.SecondsPerHour);
    }

    private static string NameOf(TradeRoute route) => $"{route.From}-{route.To}".Replace(' ', '-').ToLowerInvariant();

    private RunPlan WithWeather(RunPlan plan, ScenarioSection weather)
    {
        weather.AllowOnly("ambient_c", "swing_k", "file", "route", "start_day");
        string[] kinds = ["ambient_c", "file", "route"];
        var kind = kinds.FirstOrDefault(weather.Has) ?? "ambient_c";
        string[] foreign = [.. kinds.Except([kind]), kind == "ambient_c" ? "start_day" : "swing_k"];
        if (foreign.FirstOrDefault(weather.Has) is { } stray)
        {
            throw weather.Wrong(stray, "Weather is ambient_c with swing_k, or else one of file and route with start_day. Remove the rest.");
        }

        var startDay = (int)(weather.Whole("start_day", 0, (long)RunPlan.MostDays) ?? 0);
        switch (kind)
        {
            case "file":
                var series = weather.Text("file", name => WeatherFile.Read(weather.Locate(name)));
                series.Notes.ToList().ForEach(notes.WriteLine);
                return plan with { Weather = _ => new RecordedWeather(series, startDay) };
            case "route":
                var route = weather.Choice("route", TradeRoute.All, NameOf);
                var startFraction = startDay * Units.SecondsPerDay / new RouteWeather(route, seed: 0).RoundTripS;
                return plan with { Weather = seed => new RouteWeather(route, seed, startFraction) };
            default:
                var meanC = weather.RequiredNumber("ambient_c", RunPlan.LeastAmbientC, RunPlan.MostAmbientC);
                return plan with { Sine = new DailySine(meanC, weather.Number("swing_k", 0, RunPlan.MostSwingK) ?? plan.Sine.SwingK) };
        }
    }
}

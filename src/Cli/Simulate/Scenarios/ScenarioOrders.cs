using Reefer.Models;
using Reefer.Models.Simulation;
using Reefer.Telemetry.Messages;

namespace Reefer.Cli.Simulate.Scenarios;

/// <summary>Reads the keys of a scenario that stand for what a shore would send. They obey the same rules as its messages.</summary>
internal static class ScenarioOrders
{
    // The messages' own rules are narrower, and say why.
    private const double Far = 100_000;
    private const double MostNoticeH = 30 * 24;

    public static CargoProgram? Program(ScenarioSection root)
    {
        if (root.Section("program") is not { } section)
        {
            return null;
        }

        section.AllowOnly("kind", "setpoint_c", "lowest_supply_c", "steps", "limit_c", "days");
        string[] kinds = [CargoProgram.Frozen, CargoProgram.Chilled, CargoProgram.Schedule, CargoProgram.ColdTreatment];
        var program = new CargoProgram(section.Choice("kind", kinds, kind => kind))
        {
            SetpointC = section.Number("setpoint_c", -Far, Far),
            LowestSupplyC = section.Number("lowest_supply_c", -Far, Far),
            Steps = section.Has("steps") ? section.List("steps", Step) : null,
            LimitC = section.Number("limit_c", -Far, Far),
            Days = section.Number("days", -Far, Far),
        };
        var problem = root.Has("setpoint_c") ? "It takes the place of setpoint_c. Give one of them." : program.Problem();
        return problem is null ? program : throw root.Wrong("program", problem);
    }

    public static PriceSignal Prices(ScenarioSection prices)
    {
        prices.AllowOnly("step_s", "per_kwh");
        return new PriceSignal(
            RunPlan.Start,
            (int)(prices.Whole("step_s", PriceSignal.ShortestStepS, PriceSignal.LongestStepS) ?? (long)Units.SecondsPerHour),
            prices.Numbers("per_kwh", PriceSignal.MostValues, 0, PriceSignal.MostPerKwh));
    }

    public static (DateTimeOffset Asked, SelfTest Test) SelfTest(ScenarioSection entry)
    {
        entry.AllowOnly("start_day", "parts");
        var asked = RunPlan.Start.AddSeconds(Math.Round(entry.RequiredNumber("start_day", 0, RunPlan.MostDays) * Units.SecondsPerDay));
        var test = new SelfTest(entry.Texts("parts"));
        return test.Problem() is { } problem ? throw entry.Wrong("parts", problem) : (asked, test);
    }

    public static (DateTimeOffset Told, PowerCut Cut) Notice(ScenarioSection entry, Interval cut)
    {
        var start = RunPlan.Start.AddSeconds(cut.StartS);
        return (start.AddHours(-entry.RequiredNumber("notice_h", 0, MostNoticeH)), new PowerCut(start, start.AddSeconds(cut.DurationS)));
    }

    private static ScheduleStep Step(ScenarioSection step)
    {
        step.AllowOnly("setpoint_c", "hours", "lowest_supply_c");
        return new ScheduleStep(
            step.RequiredNumber("setpoint_c", -Far, Far), step.Number("hours", -Far, Far), step.Number("lowest_supply_c", -Far, Far));
    }
}

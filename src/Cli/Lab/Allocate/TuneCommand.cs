using System.CommandLine;
using Reefer.Cli.Shell;
using Reefer.Control.Allocation;
using Reefer.Telemetry.Messages.TuningSets;

namespace Reefer.Cli.Lab.Allocate;

/// <summary><c>reefer lab tune</c>: the loops' gains for each operating point.</summary>
internal static class TuneCommand
{
    private static readonly Option<bool> Air = new("--air")
    {
        Description = "Also schedule the air's PI loop. Under mpc that loop seldom acts, so such a set stays on probation for long.",
    };

    public static Command Create()
    {
        var command = new Command("tune", "Make gain schedules from the profile's linear models, for a tuning set.")
        {
            SetOptions.Setpoints, Air, SharedOptions.Profile, SetOptions.Onto, SetOptions.Out, Terminal.JsonOption,
        };
        command.SetAction((parsed, stop) => Task.Run(() => Run(parsed, stop), stop));
        return command;
    }

    private static void Run(ParseResult parsed, CancellationToken stop)
    {
        var (profile, setpointsC, withAir) = (SharedOptions.ProfileFrom(parsed), SetOptions.SetpointsFrom(parsed), parsed.GetValue(Air));
        List<TunedLine> lines = [];
        var set = SetOptions.Make(parsed, profile, onto =>
        {
            lines.AddRange(setpointsC.SelectMany(setpointC => new GainTuner(profile, setpointC).Tune(stop)));
            return onto with { Gains = new GainSchedules([.. lines.Select(line => line.Schedule(withAir))]) };
        });
        var schedules = lines.Select(line => new
        {
            line.SetpointC,
            line.EvaporatorFan,
            Points = line.Points.Select(point => new
            {
                point.CoolingW,
                Superheat = Loop.Of(point.Valve, point.BuiltInValve),
                Air = withAir ? Loop.Of(point.Air, point.BuiltInAir) : null,
            }).ToList(),
        }).ToList();
        new Terminal(parsed).Result(new { Schedules = schedules, Tuning = set }, text =>
        {
            string[] each = ["Integral, s", "Sensitivity", "Cost, %"];
            schedules.ForEach(line => TextTable.Write(
                text,
                $"At {line.SetpointC} °C, with {(line.EvaporatorFan == 2 ? "fast" : "slow")} fans",
                ["Cooling, W", "Valve's gain, 1/K", .. each, .. withAir ? (string[])["Air's gain, W/K", .. each] : []],
                line.Points.Select(point => (object?[])[point.CoolingW, .. point.Superheat.Cells(3), .. point.Air?.Cells(0) ?? []])));
            text.WriteLine("In brackets is the peak sensitivity of the built-in gains. Cost is error and effort, as a share of theirs.");
            text.WriteLine(SetOptions.Whereabouts(parsed));
        });
    }

    /// <param name="BuiltInSensitivity">Null, as is <paramref name="CostPct"/>, where the built-in gains are unstable.</param>
    private sealed record Loop(double Gain, double IntegralS, double Sensitivity, double? BuiltInSensitivity, double? CostPct)
    {
        public static Loop Of(PiGains tuned, PiGains builtIn) => builtIn.IsStable
            ? new(tuned.Gain, tuned.IntegralS, tuned.Sensitivity, builtIn.Sensitivity, 100 * tuned.Cost / builtIn.Cost)
            : new(tuned.Gain, tuned.IntegralS, tuned.Sensitivity, null, null);

        public object?[] Cells(int decimals) =>
        [
            Math.Round(Gain, decimals), $"{IntegralS:F0}",
            $"{Sensitivity:F2} ({(BuiltInSensitivity is { } peak ? $"{peak:F2}" : "unstable")})", $"{CostPct:F0}",
        ];
    }
}

using System.CommandLine;
using System.Globalization;
using System.Text.Json;
using Reefer.Cli.Shell;
using Reefer.Models.Profiles;
using Reefer.Telemetry;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Messages.TuningSets;
using Reefer.Telemetry.Samples;

namespace Reefer.Cli.Lab.Allocate;

/// <summary>What the commands that make a tuning set share.</summary>
internal static class SetOptions
{
    // With the reach of a table, these cover frozen goods, meat and temperate fruit, and tropical fruit.
    private static readonly double[] UsualSetpointsC = [-20, 0, 13];

    public static Option<string[]> Setpoints { get; } = new("--setpoint")
    {
        Description = $"A set point to make it for. May be given {AllocationMaps.MostMaps} times. The default is -20, 0 and 13.",
        HelpName = "C",
    };

    public static Option<string> Onto { get; } =
        new("--tuning") { Description = "A tuning whose other keys the new set keeps.", HelpName = "FILE" };

    public static Option<string> Out { get; } =
        new("--out") { Description = "Write the tuning set, as the shore takes it.", HelpName = "FILE.json" };

    public static double[] SetpointsFrom(ParseResult parsed)
    {
        double[] given = [.. (parsed.GetValue(Setpoints) ?? []).Select(Parse).Distinct().Order()];
        return given.Length > AllocationMaps.MostMaps
            ? throw new BadInputException($"--setpoint is given {given.Length} times, and a set holds up to {AllocationMaps.MostMaps}.")
            : given.Length > 0 ? given : UsualSetpointsC;
    }

    /// <summary>Makes the set, and writes it where that is asked for. Bad files are refused before the work begins.</summary>
    /// <param name="make">Adds its section to a set for the profile.</param>
    public static ControlTuning Make(ParseResult parsed, UnitProfile profile, Func<ControlTuning, ControlTuning> make)
    {
        var (mark, onto) = (profile.Mark(), parsed.GetValue(Onto) is { } path ? TuningFile.Load(path, profile) : ControlTuning.BuiltIn);
        var set = onto with { Format = ControlTuning.SetFormat, Profile = mark.Name, ProfileDigest = mark.Digest };
        ControlTuning Made() => (set = make(set)).Problem() is { } problem
            ? throw new BadInputException($"No unit would take this set: {problem}")
            : set;

        if (parsed.GetValue(Out) is not { } target)
        {
            return Made();
        }

        if (parsed.GetValue(SharedOptions.Profile) is { Length: > 0 } source && target.Length > 0
            && Path.GetFullPath(source) == Path.GetFullPath(target))
        {
            throw new BadInputException($"{Out.Name} {Quoted.Text(target)} would overwrite the profile. Give another name.");
        }

        OutputFile.Write(Out.Name, target, file => file.Write([.. JsonSerializer.SerializeToUtf8Bytes(Made(), Json.Options), (byte)'\n']));
        return set;
    }

    public static string Whereabouts(ParseResult parsed) => parsed.GetValue(Out) is { } path
        ? $"The tuning set is in {path}. Try it with reefer simulate --tuning."
        : "Add --out FILE.json to keep the tuning set.";

    private static double Parse(string text) =>
        double.TryParse(text.Replace('−', '-'), NumberStyles.Float, CultureInfo.InvariantCulture, out var celsius)
        && celsius is >= Setpoint.MinimumC and <= Setpoint.MaximumC
            ? celsius
            : throw new BadInputException(
                $"--setpoint cannot be {Quoted.Text(text)}. Give a number from {Setpoint.MinimumC} to {Setpoint.MaximumC}.");
}

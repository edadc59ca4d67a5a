using System.Globalization;
using System.Text.Json;
using Reefer.Cli.Lab.Fleets;
using Reefer.Models.Faults;
using Reefer.Models.Profiles;
using Reefer.Telemetry.Samples;

namespace Reefer.Cli.Lab.Evaluate;

/// <summary>One unit or run to be judged. The detectors get its samples and its profile, and nothing else.</summary>
/// <param name="Samples">In time order.</param>
internal sealed record Subject(Truth Truth, UnitProfile Profile, IEnumerable<Sample> Samples)
{
    /// <summary>Null for a file.</summary>
    public DrawnUnit? Drawn { get; private init; }

    public static Subject Of(DrawnUnit unit, SampleCache cache)
    {
        var truth = new Truth(
            unit.Seed.ToString(CultureInfo.InvariantCulture),
            [.. unit.Faults.Select(injected => injected.Fault)],
            unit.Level is { } level ? Lower(level) : "",
            unit.Faults.Min(injected => (DateTimeOffset?)DrawnUnit.Start.AddSeconds(injected.OnsetS)))
        {
            Traits = new() { ["make"] = Lower(unit.Make), ["controller"] = unit.Controller, ["logging"] = Lower(unit.Logging.Grade) },
        };
        return new Subject(truth, unit.Profile, unit.Logging.Keep(cache.Of(unit))) { Drawn = unit };
    }

    private static string Lower(Enum name) => JsonNamingPolicy.KebabCaseLower.ConvertName(name.ToString());
}

/// <summary>What is known of a unit.</summary>
/// <param name="Unit">Its seed, or its file.</param>
/// <param name="Faults">None for a healthy one.</param>
/// <param name="Level">How large they are, in the labels' own word.</param>
/// <param name="Onset">Of the first fault. Null for one that was there throughout.</param>
internal sealed record Truth(string Unit, IReadOnlyList<Fault> Faults, string Level, DateTimeOffset? Onset)
{
    /// <summary>By which the results are broken down.</summary>
    public OrderedDictionary<string, string> Traits { get; init; } = [];

    public bool IsFaultyAt(DateTimeOffset time) => Faults.Count > 0 && !(time < Onset);
}

using System.Text.Json;
using System.Text.Json.Serialization;
using Reefer.Telemetry.Messages.TuningSets;

namespace Reefer.Telemetry.Messages;

/// <summary>
/// The controller's parameters that the shore may change. One that is left out has its built-in value, whatever it had before.
/// No safety limit is among them, and the cargo's band can only be narrowed.
/// </summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record ControlTuning
{
    public const int SetFormat = 1;

    /// <summary>Half of what the API takes in a request. The unit repeats the tuning in force with every answer.</summary>
    public const int MostBytes = 8 * 1024;

    public static ControlTuning BuiltIn { get; } = new();

    /// <summary>Of the PI loop on the return air.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? FrozenGainWPerK { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? FrozenIntegralS { get; init; }

    /// <summary>Of the PI loop on the supply air.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? ChilledGainWPerK { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? ChilledIntegralS { get; init; }

    /// <summary>The share by which the expansion valve opens for each kelvin of superheat too many.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? SuperheatGainPerK { get; init; }

    /// <summary>How far the planner may let the cargo stray from the set point, either way.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? CargoBandK { get; init; }

    /// <summary>Of a tuning set: <see cref="SetFormat"/>.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? Format { get; init; }

    /// <summary>The name of the unit profile that it was made for. It makes the tuning a set, which no other unit takes.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Profile { get; init; }

    /// <summary>Without it, any profile of that name will do.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? ProfileDigest { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public AllocationMaps? Allocation { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public GainSchedules? Gains { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public TruckTuning? Truck { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public ZonesTuning? Zones { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public LoopsTuning? Loops { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public QualityWeight? Quality { get; init; }

    /// <summary>Why no unit could use the tuning, or null.</summary>
    public string? Problem() =>
        Parameter.FirstProblem(Parameters(), "tuning.")
        ?? SetProblem()
        ?? Sections().Select(one => one.Value?.Problem() is { } problem ? $"tuning.{one.Key}.{problem}" : null)
            .FirstOrDefault(problem => problem is not null)
        ?? (JsonSerializer.SerializeToUtf8Bytes(this, Json.Options).Length is > MostBytes and var bytes
            ? $"tuning takes {bytes} bytes without spaces, and may take {MostBytes}. Make maps of fewer points, or fewer maps."
            : null);

    /// <summary>Why a unit with this profile cannot use it, or null.</summary>
    public string? ProblemFor(ProfileMark unit) =>
        Profile is not null && Profile != unit.Name
            ? $"The tuning set is for the profile {Quoted.Text(Profile)}, and the unit has {Quoted.Text(unit.Name)}."
        : ProfileDigest is not null && ProfileDigest != unit.Digest
            ? $"The tuning set is for another profile named {Quoted.Text(Profile)}: its digest is {Quoted.Text(ProfileDigest)}, "
                + $"and that of the unit's is {Quoted.Text(unit.Digest)}. Make the set from the unit's profile."
        : Parameters().Where(one => one.Value is not null).Select(one => (one.Key, Kind: ProfileMark.Container))
            .Concat(Sections().Where(one => one.Value is not null).Select(one => (one.Key, one.Kind)))
            .Where(one => one.Kind != unit.Kind)
            .Select(one => $"tuning.{one.Key} is for a unit of the kind {one.Kind}, and this one is of the kind {Quoted.Text(unit.Kind)}.")
            .FirstOrDefault();

    public string Describe()
    {
        var parts = Parameter.Given(Parameters())
            .Concat(Sections().Select(one => one.Value?.Describe()).OfType<string>()).DefaultIfEmpty("the built-in values");
        return string.Join(", ", parts) + (Profile is null ? "" : $" (a set for {Quoted.Text(Profile)})");
    }

    // A record's own equality does not look into the sections' lists.
    public bool Equals(ControlTuning? other) => ReferenceEquals(this, other)
        || (other is not null
            && (Format, Profile, ProfileDigest) == (other.Format, other.Profile, other.ProfileDigest)
            && Parameters().SequenceEqual(other.Parameters())
            && Sections().Zip(other.Sections(), (one, two) => one.Value == two.Value || Json.AreAlike<object?>(one.Value, two.Value))
                .All(isAlike => isAlike));

    public override int GetHashCode() =>
        HashCode.Combine(FrozenGainWPerK, FrozenIntegralS, ChilledGainWPerK, ChilledIntegralS, SuperheatGainPerK, CargoBandK, Profile);

    private string? SetProblem() =>
        Format is not (null or SetFormat) ? $"tuning.format is {Format}, and this release knows format {SetFormat}."
        : Profile is null && (Format is not null || ProfileDigest is not null || Allocation is not null || Gains is not null)
            ? "tuning.profile is missing: a tuning set names the profile that it was made for."
        : Profile is not null && Format is null ? $"tuning.format is missing: a tuning set has \"format\": {SetFormat}."
        : Profile is { Length: 0 or > ProfileMark.LongestName }
            ? $"tuning.profile must have from 1 to {ProfileMark.LongestName} characters."
        : ProfileDigest is { Length: not ProfileMark.DigestLength } ? $"tuning.profile_digest must have {ProfileMark.DigestLength} digits."
        : null;

    // With the kind of unit that each is for.
    private (string Key, ITuningSection? Value, string Kind)[] Sections() =>
    [
        ("allocation", Allocation, ProfileMark.Container),
        ("gains", Gains, ProfileMark.Container),
        ("truck", Truck, ProfileMark.Truck),
        ("zones", Zones, ProfileMark.MultiTemperature),
        ("loops", Loops, ProfileMark.Container),
        ("quality", Quality, ProfileMark.Container),
    ];

    private Parameter[] Parameters() =>
    [
        new("frozen_gain_w_per_k", FrozenGainWPerK, GainRange.Frozen.LeastGain, GainRange.Frozen.MostGain),
        new("frozen_integral_s", FrozenIntegralS, GainRange.Frozen.LeastIntegralS, GainRange.Frozen.MostIntegralS),
        new("chilled_gain_w_per_k", ChilledGainWPerK, GainRange.Chilled.LeastGain, GainRange.Chilled.MostGain),
        new("chilled_integral_s", ChilledIntegralS, GainRange.Chilled.LeastIntegralS, GainRange.Chilled.MostIntegralS),
        new("superheat_gain_per_k", SuperheatGainPerK, GainRange.Superheat.LeastGain, GainRange.Superheat.MostGain),
        new("cargo_band_k", CargoBandK, 0.1, 0.25),
    ];
}

using System.Text.Json.Serialization;
using Reefer.Telemetry.Samples;
using static System.FormattableString;

namespace Reefer.Telemetry.Trips;

/// <summary>One cargo's time in a container, as booked or as the samples show it. Within a container its start identifies it.</summary>
internal sealed record Trip(DateTimeOffset Start)
{
    public const int LongestText = 200, LongestDays = 400;

    private const double MostCargoKg = 40_000, ColdestAmbientC = -40, HottestAmbientC = 55;

    /// <summary>Null while it is not known.</summary>
    public DateTimeOffset? End { get; init; }

    public string? Cargo { get; init; }

    public double? CargoKg { get; init; }

    public double? SetpointC { get; init; }

    public string? Route { get; init; }

    /// <summary>The way that it takes, for weather forecasts.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public WaypointCollection? Waypoints { get; init; }

    public string? Customer { get; init; }

    /// <summary>The warmest air around the container.</summary>
    public double? WorstAmbientC { get; init; }

    /// <summary>Why it cannot be entered, or null when it can.</summary>
    public string? Problem() => this switch
    {
        { Start.Year: < 2000 or > 2099 } => "A trip's start must lie in the years 2000 to 2099.",
        _ when End - Start < TimeSpan.FromMinutes(1) => "A trip's end must be at least a minute after its start.",
        _ when End - Start > TimeSpan.FromDays(LongestDays) => $"A trip may last up to {LongestDays} days. Check its start and end.",
        { CargoKg: not (null or (>= 0 and <= MostCargoKg)) } => Invariant($"A trip's cargo_kg must be from 0 to {MostCargoKg}."),
        { WorstAmbientC: not (null or (>= ColdestAmbientC and <= HottestAmbientC)) } =>
            Invariant($"A trip's worst_ambient_c must be from {ColdestAmbientC} to {HottestAmbientC} °C."),
        _ => (SetpointC is { } celsius ? Setpoint.Problem(celsius) : null)
            ?? TextProblem("cargo", Cargo) ?? TextProblem("route", Route) ?? TextProblem("customer", Customer) ?? Waypoints?.Problem(),
    };

    /// <summary>As it is kept: in UTC and whole seconds, and with no empty text.</summary>
    public Trip Tidied() => this with
    {
        Start = WholeSeconds(Start),
        End = End is { } end ? WholeSeconds(end) : null,
        Cargo = Trimmed(Cargo),
        Route = Trimmed(Route),
        Waypoints = Waypoints is { Count: 0 } ? null : Waypoints,
        Customer = Trimmed(Customer),
    };

    /// <summary>A trip without an end gives way to the next one.</summary>
    public bool Overlaps(Trip other) => Start == other.Start || (Start < other.Start ? End > other.Start : other.End > Start);

    private static DateTimeOffset WholeSeconds(DateTimeOffset time) => DateTimeOffset.FromUnixTimeSeconds(time.ToUnixTimeSeconds());

    private static string? Trimmed(string? text) => string.IsNullOrWhiteSpace(text) ? null : text.Trim();

    private static string? TextProblem(string key, string? text) => text?.Length > LongestText || text?.Any(char.IsControl) == true
        ? $"A trip's {key} must be one line of up to {LongestText} characters."
        : null;
}

using System.Text.Json.Serialization;
using Reefer.Telemetry.Samples;
using static System.FormattableString;

namespace Reefer.Telemetry.Messages;

/// <summary>How a cargo is to be carried, where one set point does not say it all. Each kind takes only some of the keys.</summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record CargoProgram(string Kind)
{
    public const string Frozen = "frozen", Chilled = "chilled", Schedule = "schedule", ColdTreatment = "cold-treatment";

    public const int MostSteps = 48;

    private const double LeastLimitC = -3, MostLimitC = 15;
    private const double LeastDays = 0.1, MostDays = 120;

    // Supply air that may not be this much colder than the limit cannot hold a cargo under it.
    private const double LeastRoomK = 1, MostRoomK = 10;

    /// <summary>In a cold treatment, the one at which the cargo is carried afterwards.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? SetpointC { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? LowestSupplyC { get; init; }

    /// <summary>From when a schedule's hours count; null for when the unit takes it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DateTimeOffset? Start { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<ScheduleStep>? Steps { get; init; }

    /// <summary>A cold treatment keeps every cargo probe at or under this, for <see cref="Days"/> without a break.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? LimitC { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? Days { get; init; }

    /// <summary>Why the program cannot be run, or null when it can.</summary>
    public string? Problem() => Kind switch
    {
        Frozen => KeyProblem(["setpoint_c"]) ?? Setpoint.Problem(SetpointC!.Value) ?? (SetpointC <= 0
            ? null
            : "A frozen program's setpoint_c must be 0 °C or less. Use a chilled program."),
        Chilled => KeyProblem(["setpoint_c"], "lowest_supply_c") ?? new ScheduleStep(SetpointC!.Value, null, LowestSupplyC).Problem()
            ?? (Setpoint.IsChilled(SetpointC!.Value)
                ? null
                : "A chilled program's setpoint_c must be -5 °C or more. Use a frozen program."),
        Schedule => KeyProblem(["steps"], "start") ?? ScheduleProblem(Steps!),
        ColdTreatment => KeyProblem(["limit_c", "days", "lowest_supply_c", "setpoint_c"]) ?? TreatmentProblem(),
        _ => $"{Quoted.Text(Kind)} is not a kind of program. Choose from {Frozen}, {Chilled}, {Schedule}, {ColdTreatment}.",
    };

    private static string? ScheduleProblem(IReadOnlyList<ScheduleStep?> steps)
    {
        string? StepProblem(ScheduleStep? step, bool isLast) => step switch
        {
            null => "It must be an object with setpoint_c.",
            { Hours: null } when !isLast => "It needs hours. Only the last step holds without an end.",
            { Hours: not null } when isLast => "The last step holds until the unit is told otherwise. Remove its hours.",
            _ => step.Problem(),
        };

        return steps.Count is < 1 or > MostSteps
            ? $"A schedule needs from 1 to {MostSteps} steps."
            : steps.Select((step, index) =>
                    StepProblem(step, index == steps.Count - 1) is { } problem ? $"Step {index + 1} of the schedule: {problem}" : null)
                .FirstOrDefault(problem => problem is not null);
    }

    private string? TreatmentProblem() => this switch
    {
        { LimitC: not (>= LeastLimitC and <= MostLimitC) } =>
            Invariant($"A cold treatment's limit_c must be from {LeastLimitC} to {MostLimitC} °C."),
        { Days: not (>= LeastDays and <= MostDays) } => Invariant($"A cold treatment's days must be from {LeastDays} to {MostDays}."),
        _ when Math.Round(LimitC!.Value - LowestSupplyC!.Value, 6) is not (>= LeastRoomK and <= MostRoomK) =>
            Invariant($"A cold treatment's lowest_supply_c must be from {LeastRoomK} to {MostRoomK} K under its limit_c."),
        _ => Setpoint.Problem(SetpointC!.Value) ?? (SetpointC > LowestSupplyC && Setpoint.IsChilled(SetpointC.Value)
            ? null
            : "A cold treatment's setpoint_c, at which the cargo is carried afterwards, must be chilled and above its lowest_supply_c."),
    };

    // A key that the kind would not use is a misunderstanding, and to pass it over could cost the cargo.
    private string? KeyProblem(string[] required, string? optional = null)
    {
        (string Key, bool IsGiven)[] keys =
        [
            ("setpoint_c", SetpointC is not null), ("lowest_supply_c", LowestSupplyC is not null), ("start", Start is not null),
            ("steps", Steps is not null), ("limit_c", LimitC is not null), ("days", Days is not null),
        ];
        return keys.Where(key => key.Key != optional && key.IsGiven != required.Contains(key.Key))
            .Select(key => key.IsGiven ? $"A {Kind} program has no {key.Key}. Remove it." : $"A {Kind} program needs {key.Key}.")
            .FirstOrDefault();
    }
}

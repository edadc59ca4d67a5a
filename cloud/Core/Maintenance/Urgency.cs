using System.Text.Json.Serialization;
using Reefer.Diagnostics.Findings;
using Reefer.Diagnostics.Prognosis;
using Reefer.Models.Faults;

namespace Reefer.Cloud.Core.Maintenance;

/// <summary>What gives a job its place in the queue: first the risk to cargo, and then the time that is left.</summary>
/// <param name="Reason">For a person.</param>
/// <param name="Due">With cargo aboard, when the unit may first fail to hold its set point; without, when its next trip starts.</param>
/// <param name="Cargo">What is booked: of the trip under way, or else of the next.</param>
internal sealed record Urgency(CargoRisk Risk, string Reason, DateTimeOffset? Due, bool Loaded, string? Cargo)
{
    private static readonly TimeSpan Imminent = TimeSpan.FromDays(2), Soon = TimeSpan.FromDays(7);

    public static Urgency Of(Finding finding, Stakes stakes, DateTimeOffset now)
    {
        if (finding.Cleared is not null)
        {
            return new(CargoRisk.Low, "The twin no longer sees the fault. Say what was found.", null, stakes.Aboard is not null, null);
        }

        if (stakes.Aboard is not { } trip)
        {
            return stakes.Next switch
            {
                null => new(CargoRisk.Low, "No cargo is aboard, and no trip is booked.", null, false, null),
                var next when next.Start - now <= Soon =>
                    new(CargoRisk.Medium, "No cargo is aboard, but its next trip starts within a week.", next.Start, false, next.Cargo),
                var next => new(CargoRisk.Low, "No cargo is aboard, and its next trip is over a week away.", next.Start, false, next.Cargo),
            };
        }

        // The prognosis counts from the last sample, so the time runs down while a unit is silent.
        var fails = finding.DaysToFailure is { Least: < Outlook.HorizonDays and var days } ? Hour(stakes.Through.AddDays(days)) : null;
        var failsAboard = fails is not null && !(fails > trip.End);
        var (risk, reason) = finding switch
        {
            _ when stakes.IsOffSetpoint => (CargoRisk.Critical, "The air is off its set point."),
            _ when failsAboard && fails - now <= Imminent =>
                (CargoRisk.Critical, "The unit may hold its set point for only two days, or less."),
            _ when Harm(finding.Fault, stakes.IsChilled) is { } harm =>
                (finding.Severity == Severity.Severe ? CargoRisk.Critical : CargoRisk.High, harm),
            _ when failsAboard => (CargoRisk.High, "The unit may lose its set point before the cargo is out."),
            { Severity: Severity.Severe } => (CargoRisk.High, "The fault is severe."),
            { Fault: Fault.Unknown } => (CargoRisk.High, "The cause is not known, and so neither is the time left."),
            { DaysToFailure: not null } => (CargoRisk.Medium, "The unit should hold its set point for now."),
            _ => (CargoRisk.Medium, "The air is not known to be off its set point."),
        };
        return new(risk, reason, fails, true, trip.Cargo);
    }

    // These hurt a cargo while the unit seems to hold its set point.
    private static string? Harm(Fault fault, bool isChilled) => (fault, isChilled) switch
    {
        (Fault.SensorSupply, true) or (Fault.SensorReturn, false) => "The cargo is controlled on this sensor.",
        (Fault.Heater, true) => "Chilled cargo may freeze in cold weather.",
        (Fault.Heater, false) => "Without defrosts the coil ices up.",
        (Fault.EvaporatorAirflow, _) => "Part of the cargo may get too little air.",
        (Fault.DoorOpen, _) => "Outside air reaches the cargo.",
        _ => null,
    };

    private static DateTimeOffset? Hour(DateTimeOffset time) => time.AddTicks(-(time.UtcTicks % TimeSpan.TicksPerHour));
}

/// <summary>Worst first.</summary>
[JsonConverter(typeof(KebabNames<CargoRisk>))]
internal enum CargoRisk
{
    Critical,
    High,
    Medium,
    Low,
}

using Reefer.Diagnostics.Causes;
using Reefer.Diagnostics.Findings;
using Reefer.Diagnostics.Health;
using Reefer.Models.Faults;
using Reefer.Telemetry.Messages;

namespace Reefer.Diagnostics.Inspections;

/// <summary>A part of the unit as an inspection sees it.</summary>
/// <param name="Faults">Any of them fails it, and each must have been ruled out for it to pass.</param>
/// <param name="Excited">The part of a self-test that makes it work; null where only days of running can tell.</param>
internal sealed record Part(string Name, Fault[] Faults, string? Excited)
{
    public static IReadOnlyList<Part> All { get; } =
    [
        new("compressor", [Fault.CompressorWear], SelfTest.Compressor),
        new("condenser", [Fault.CondenserFouling, Fault.NonCondensables], SelfTest.Compressor),
        new("evaporator", [Fault.EvaporatorAirflow], SelfTest.Fans),
        new("fans", [Fault.CondenserFan, Fault.EvaporatorAirflow], SelfTest.Fans),
        new("heater", [Fault.Heater], SelfTest.Heater),
        new("valves", [Fault.ExpansionValve, Fault.EconomizerValve], SelfTest.Valves),
        new("charge", [Fault.RefrigerantLeak, Fault.Overcharge], SelfTest.Compressor),
        new(
            "sensors",
            [Fault.SensorSupply, Fault.SensorReturn, Fault.SensorAmbient, Fault.SensorSuction, Fault.SensorPressure],
            SelfTest.Sensors),
        new("insulation", [Fault.Insulation, Fault.DoorOpen], null),
    ];

    /// <returns>With whether a self-test could bring what the check lacks.</returns>
    public (InspectionCheck Check, bool WantsTest) Check(Evidence evidence)
    {
        if (evidence.Standing.FirstOrDefault(finding => Faults.Contains(finding.Fault)) is { } found)
        {
            // A unit that only differs from its profile or its sisters may be of another type.
            var verdict = found.Basis is Basis.Profile or Basis.Sisters ? Verdict.Check : Verdict.Failed;
            return (new(Name, verdict, $"The twin has found {FaultNames.Of(found.Fault)}. {found.Evidence[0]}"), false);
        }

        foreach (var finding in evidence.Standing)
        {
            if (finding.Alternatives.Intersect(Faults).ToList() is [var rival, ..])
            {
                var detail = $"The twin has found {FaultNames.Of(finding.Fault)}, and cannot tell it from {FaultNames.Of(rival)}.";
                return (new(Name, Verdict.Check, detail), false);
            }
        }

        var parameters = Faults.Select(evidence.Of).ToList();
        var lastSeen = parameters.Min(parameter => parameter.LastSeen);
        if (parameters.FindAll(parameter => !evidence.RulesOut(parameter.Fault)) is not [var first, ..] open)
        {
            var detail = parameters.Find(parameter => !IsDisturbed(parameter, evidence))?.Detail
                ?? $"Ruled out, with the standing findings allowed for: {Names(parameters)}.";
            return (new(Name, Verdict.Passed, detail) { LastSeen = lastSeen }, false);
        }

        return (new(Name, Verdict.Check, $"Not ruled out: {Names(open)}. {Why(first)}") { LastSeen = lastSeen }, open.Exists(CanBeTested));
    }

    private static string Names(List<HealthParameter> parameters) => string.Join(", ", parameters.Select(one => FaultNames.Of(one.Fault)));

    // A detail quotes the reading as it is. Where another part's fault moves that, it would seem to speak against the pass.
    private static bool IsDisturbed(HealthParameter parameter, Evidence evidence) => evidence.Standing.Any(finding =>
        Signature.Of(parameter.Fault)!.Patterns[0].Gauges.First().Residual is var quoted
        && Signature.Of(finding.Fault)?.Patterns.Any(pattern => pattern.On(quoted) is { IsGauge: true }) == true);

    private static string Why(HealthParameter parameter) => parameter.Lacking
        ?? (parameter.IsVouchedFor ? $"The unit has run for over {Evidence.Recent.Days} days since it was last seen." : parameter.Detail!);

    // One that was measured well and is merely off needs a technician, and no further test.
    private bool CanBeTested(HealthParameter parameter) =>
        Excited is not null && !parameter.LacksChannel && (parameter.Lacking is not null || parameter.IsVouchedFor);
}

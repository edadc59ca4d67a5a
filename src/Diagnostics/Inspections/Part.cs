using Reefer.Diagnostics.Findings;
using Reefer.Diagnostics.Health;
using Reefer.Models.Faults;

namespace Reefer.Diagnostics.Inspections;

/// <summary>A part of the unit as an inspection sees it: the faults that fail it, and how many of the first must be ruled out.</summary>
internal sealed record Part(string Name, Fault[] Faults, int Needed)
{
    private static readonly TimeSpan Recent = TimeSpan.FromDays(3);

    public static IReadOnlyList<Part> All { get; } =
    [
        new("compressor", [Fault.CompressorWear], 1),
        new("condenser", [Fault.CondenserFouling, Fault.CondenserFan, Fault.NonCondensables], 3),
        new("charge", [Fault.RefrigerantLeak, Fault.Overcharge], 1),
        new("valves", [Fault.ExpansionValve, Fault.EconomizerValve], 1),
        new("evaporator", [Fault.EvaporatorAirflow, Fault.Heater], 1),
        new("box", [Fault.Insulation, Fault.DoorOpen], 0),
        new("sensors", [Fault.SensorSupply, Fault.SensorReturn, Fault.SensorAmbient, Fault.SensorSuction, Fault.SensorPressure], 4),
    ];

    public InspectionCheck Check(IReadOnlyList<Finding> standing, IReadOnlyList<HealthParameter> health, DateTimeOffset? now)
    {
        if (standing.FirstOrDefault(finding => Faults.Contains(finding.Fault)) is { } found)
        {
            return new(Name, Verdict.Failed, $"The twin has found {FaultNames.Of(found.Fault)}. {found.Evidence[0]}");
        }

        foreach (var parameter in Faults.Take(Needed).Select(fault => health[(int)fault]))
        {
            if (!parameter.IsVouchedFor || now - parameter.LastSeen > Recent)
            {
                return new(Name, Verdict.Check, parameter.Lacking
                    ?? (parameter.IsVouchedFor ? "It has not been seen of late." : parameter.Detail!));
            }
        }

        return new(Name, Verdict.Passed, health[(int)Faults[0]].Detail ?? "Nothing has been found.");
    }
}

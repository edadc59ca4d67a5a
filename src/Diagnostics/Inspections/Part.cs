using Reefer.Diagnostics.Detection;
using Reefer.Diagnostics.Findings;
using Reefer.Diagnostics.Residuals;
using Reefer.Models.Faults;

namespace Reefer.Diagnostics.Inspections;

/// <summary>A part of the unit as an inspection sees it: the faults that fail it, and the residuals that must vouch for it.</summary>
internal sealed record Part(string Name, Fault[] Faults, Residual[] Witnesses)
{
    private const int EnoughHours = 12;

    private static readonly TimeSpan Recent = TimeSpan.FromDays(3);

    public static IReadOnlyList<Part> All { get; } =
    [
        new("compressor", [Fault.CompressorWear], [Residual.ValveOpening, Residual.SupplyAir]),
        new("condenser", [Fault.CondenserFouling, Fault.CondenserFan, Fault.NonCondensables], [Residual.CondensingTemperature]),
        new("charge", [Fault.RefrigerantLeak, Fault.Overcharge], [Residual.Subcooling, Residual.ValveOpening]),
        new("valves", [Fault.ExpansionValve, Fault.EconomizerValve], [Residual.Superheat, Residual.ValveOpening]),
        new("evaporator", [Fault.EvaporatorAirflow], [Residual.SupplyAir]),
        new(
            "sensors",
            [Fault.SensorSupply, Fault.SensorReturn, Fault.SensorAmbient, Fault.SensorSuction, Fault.SensorPressure],
            [Residual.SuctionLine, Residual.SupplyAir]),
    ];

    public InspectionCheck Check(IReadOnlyList<Finding> standing, Func<Residual, Watch> watch, DateTimeOffset? now)
    {
        if (standing.FirstOrDefault(finding => Faults.Contains(finding.Fault)) is { } found)
        {
            return new(Name, Verdict.Failed, $"The twin has found {FaultNames.Of(found.Fault)}. {found.Evidence[0]}");
        }

        bool IsSilent(Watch seen) => seen.JudgedHours < EnoughHours || now - seen.JudgedThrough > Recent;
        if (Witnesses.FirstOrDefault(witness => IsSilent(watch(witness))) is { } silent)
        {
            return new(Name, Verdict.Check, $"{silent.Subject} has not been seen for long enough, of late, in steady running.");
        }

        foreach (var witness in Witnesses)
        {
            var seen = watch(witness);
            if (Math.Abs(seen.Level) >= Watch.DeviatesAbove)
            {
                return new(Name, Verdict.Check, witness.Describe(seen.Measured, seen.Expected, "this unit"));
            }

            // The baseline takes a unit's first day as healthy, so what was wrong from the start shows only against the profile.
            if (Math.Abs(seen.Baseline.Offset) > witness.Tolerance)
            {
                var difference = witness.Describe(seen.Measured, witness.Shifted(seen.Expected, -seen.Baseline.Offset), "its profile");
                return new(
                    Name, Verdict.Check, $"{difference} It has been so from the start: either it was faulty then, or it is another type.");
            }
        }

        var first = watch(Witnesses[0]);
        return new(Name, Verdict.Passed, Witnesses[0].Describe(first.Measured, first.Expected, "this unit"));
    }
}

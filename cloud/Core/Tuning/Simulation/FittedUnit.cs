using Reefer.Diagnostics.Health;
using Reefer.Models.Faults;

namespace Reefer.Cloud.Core.Tuning.Simulation;

/// <summary>
/// A unit as its twin has fitted it, in steps coarse enough that a fleet falls into few kinds. Each kind is simulated once.
/// </summary>
/// <param name="IsPlanned">The planner is in control, and the PI loop only stands in for it.</param>
/// <param name="Wear">By the fault's name, in the units of <see cref="InjectedFault.Size"/>.</param>
internal sealed record FittedUnit(bool IsChilled, bool IsPlanned, SortedDictionary<string, double> Wear)
{
    public const double Step = 0.2;

    /// <summary>
    /// Faults that change how a unit answers its loops, and that it sails on with. Any other wants a repair, not a tuning.
    /// </summary>
    public static IReadOnlyList<Fault> Wearing { get; } =
        [Fault.CondenserFouling, Fault.EvaporatorAirflow, Fault.CompressorWear, Fault.ExpansionValve, Fault.Insulation];

    /// <summary>A parameter counts once it lies two standard deviations from healthy.</summary>
    public static FittedUnit Of(IEnumerable<HealthParameter> health, bool isChilled, bool isPlanned)
    {
        SortedDictionary<string, double> wear = new(StringComparer.Ordinal);
        foreach (var parameter in health.Where(one => Wearing.Contains(one.Fault) && one.Size > 2 * one.Deviation))
        {
            var size = Math.Min(Math.Round(parameter.Size!.Value / Step) * Step, InjectedFault.Sizes(parameter.Fault).Most);
            if (size > 0)
            {
                wear[FaultNames.Of(parameter.Fault)] = Math.Round(size, 1);
            }
        }

        return new FittedUnit(isChilled, isPlanned, wear);
    }
}

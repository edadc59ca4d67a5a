using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;
using Reefer.Telemetry.Trips;

namespace Reefer.Cloud.Core.Alerts.Watching;

/// <summary>What a container's samples are held against in one diagnosis.</summary>
/// <param name="Trips">The entered ones, oldest first. Those that others had followed before this diagnosis may be left out.</param>
internal sealed record Terms(ContainerNumber Container, AlertLimits Limits, IReadOnlyList<Trip> Trips)
{
    private const double RoundingK = 0.05;

    /// <summary>The program that the shore has sent, where it may explain a set point or cold air.</summary>
    public CargoProgram? Program { get; init; }

    /// <summary>The last trip that has begun, whether or not it is over.</summary>
    public Trip? LastBegun(DateTimeOffset time)
    {
        for (var index = Trips.Count - 1; index >= 0; index--)
        {
            if (Trips[index].Start <= time)
            {
                return Trips[index];
            }
        }

        return null;
    }

    /// <summary>Whether a program could make a difference to this sample. Mostly none can, and none need be read.</summary>
    public bool MayNeedProgram(in Sample sample) => sample[Channel.SetpointC] is { } setpointC
        && ((Setpoint.IsChilled(setpointC) && sample[Channel.SupplyC] < setpointC - Limits.ChilledColdK + AirWatch.HysteresisK)
            || (LastBegun(sample.Time) is { SetpointC: { } bookedC } trip && !(trip.End <= sample.Time) && bookedC != setpointC));

    /// <summary>Whether a schedule or a cold treatment moves the set point there.</summary>
    public bool IsProgrammed(double setpointC) => Program switch
    {
        { Steps: { } steps } => steps.Any(step => Math.Abs(step.SetpointC - setpointC) < RoundingK),
        { LimitC: { } limitC, LowestSupplyC: { } lowestC, SetpointC: { } afterC } =>
            (setpointC > lowestC - RoundingK && setpointC < limitC + RoundingK) || Math.Abs(afterC - setpointC) < RoundingK,
        _ => false,
    };

    /// <summary>How far chilled supply air may be under this set point. A program may allow it more than the limits do.</summary>
    public double ColdK(double setpointC)
    {
        var lowestC = Program?.Steps is { } steps
            ? steps.Where(step => Math.Abs(step.SetpointC - setpointC) < RoundingK).Min(step => step.LowestSupplyC)
            : Program?.LowestSupplyC;
        return Math.Max(Limits.ChilledColdK, setpointC - lowestC + AirWatch.HysteresisK ?? 0);
    }

    /// <summary>An alert that is raised at this sample.</summary>
    public Alert Raise(AlertKind kind, int? zone, DateTimeOffset since, DateTimeOffset raised, in Sample sample) => new(
        Alert.IdOf(Container, FormattableString.Invariant($"{kind}{zone}"), raised),
        Container.Value,
        Fault: null,
        since,
        raised,
        Cleared: null,
        Confidence: 1,
        Evidence: [],
        Advice: "",
        sample[Channel.SetpointC],
        sample[Channel.ReturnC],
        Alert.CargoOf(sample))
    {
        Kind = kind,
        Zone = zone,
    };
}

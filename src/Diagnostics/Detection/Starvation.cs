using System.Text.Json.Serialization;
using Reefer.Diagnostics.Causes;
using Reefer.Diagnostics.Findings;
using Reefer.Diagnostics.Twin;
using Reefer.Models.Faults;
using Reefer.Telemetry.Samples;

namespace Reefer.Diagnostics.Detection;

/// <summary>
/// Finds a circuit that gets no refrigerant at all. Its compressor pulls a vacuum and trips within seconds of each start, so it never
/// runs steadily and no residual sees it.
/// </summary>
internal sealed class Starvation
{
    // A working coil boils within some 15 K of the air, and cools it by more than a kelvin.
    private const double StarvedBelowK = 25, NoDropK = 0.5, WorkingDropK = 1;
    private const double WarmK = 1.5;
    private const int LeastSamples = 6;
    private static readonly TimeSpan LeastTime = TimeSpan.FromHours(2);

    [JsonInclude]
    private DateTimeOffset? Since { get; set; }

    // Of the samples with the compressor running: those that were starved since the last that worked, and the reverse.
    [JsonInclude]
    private int Starved { get; set; }

    [JsonInclude]
    private int Working { get; set; }

    public void Follow(Moment twin, FindingBook book)
    {
        if (!twin.IsRunning || twin.EvaporatorFan == 0 || twin[Channel.SuctionBar] is not { } suctionBar
            || twin.ReturnC - twin[Channel.SupplyC] is not { } dropK)
        {
            return;
        }

        var underK = twin.State.LastBoilingUnderK;
        if (underK > StarvedBelowK && dropK < NoDropK && twin.ReturnC > twin.State.SetpointC + WarmK)
        {
            (Since, Starved, Working) = (Since ?? twin.Time, Math.Min(Starved + 1, LeastSamples), 0);
            if (Starved == LeastSamples && twin.Time - Since >= LeastTime && !book.Stands(Fault.RefrigerantLeak)
                && !book.Stands(Fault.ExpansionValve))
            {
                book.Add(Report(twin.Time, suctionBar, underK));
            }
        }
        else if (underK <= StarvedBelowK && (dropK > WorkingDropK || twin.ReturnC <= twin.State.SetpointC + WarmK))
        {
            (Since, Starved, Working) = (null, 0, Math.Min(Working + 1, LeastSamples + 1));
            if (Working == LeastSamples && book.Standing.FirstOrDefault(known => known.Origin == Origin.Starved) is { } fed)
            {
                book.Clear(fed, twin.Time);
            }
        }
    }

    // A lost charge is the commoner cause, and a blocked valve the other.
    private Case Report(DateTimeOffset now, double suctionBar, double underK)
    {
        string[] evidence =
        [
            FormattableString.Invariant(
                $"The compressor pulls the suction down to {suctionBar:F2} bar, {underK:F0} K under the air, and the air is not cooled."),
            $"These readings cannot tell it from {FaultNames.Of(Fault.ExpansionValve)}.",
        ];
        return new(Origin.Starved)
        {
            Finding = new(Fault.RefrigerantLeak, Since!.Value, now, 0.7, evidence)
            {
                Advice = Signature.Of(Fault.RefrigerantLeak)!.Advice,
                Alternatives = [Fault.ExpansionValve],
                Severity = Severity.Severe,
            },
        };
    }
}

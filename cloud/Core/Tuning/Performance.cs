using Reefer.Control;
using Reefer.Control.Tuning;
using Reefer.Models.Refrigerants;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Core.Tuning;

/// <summary>
/// How well a unit was controlled, from its samples alone, so that simulation and field are judged alike. The first four figures are
/// those of the unit's own probation. Less is better, and a figure is null where its loop had too little to do.
/// </summary>
/// <param name="SuperheatK">Root mean square of the superheat about its own recent mean, while the compressor runs.</param>
internal sealed record Performance(
    double SetpointC, double? AirK, double? RequestW, double? ValvePct, double? StartsPerH, double? SuperheatK, double? PowerW)
{
    private const int FewestMinutes = 8 * 60, RunningAfterMinutes = 3;
    private const double SmoothingMinutes = 20, PascalsPerBar = 1e5;

    /// <summary>
    /// What a tuning is to lower: each loop's error and effort as a share of what is poor, added up. That is the probation's threshold,
    /// and for the superheat our choice. Without its error, the best valve would be one that never moves.
    /// </summary>
    public double Cost() => ((AirK ?? 0) / 0.3) + ((RequestW ?? 0) / 250) + ((SuperheatK ?? 0) / 2) + ((ValvePct ?? 0) / 6);

    /// <param name="samples">One a minute, in time order.</param>
    /// <returns>Null if they hold under eight hours of undisturbed control.</returns>
    public static Performance? Of(IEnumerable<Sample> samples, bool isPlanned, Refrigerant refrigerant)
    {
        var (meter, running) = (new QualityMeter(), 0);
        List<double> setpoints = [], squares = [];
        double? meanK = null;
        (DateTimeOffset Time, double Kwh)? first = null, last = null;
        foreach (var sample in samples)
        {
            last = sample[Channel.EnergyKwh] is { } kwh ? (sample.Time, kwh) : last;
            first ??= last;
            running = sample[Channel.CompressorHz] > 0 ? running + 1 : 0;
            if (sample[Channel.SetpointC] is { } setpointC && meter.Observe(sample, new Goal(setpointC), isPlanned, isTesting: false))
            {
                setpoints.Add(setpointC);
                if (running > RunningAfterMinutes && sample[Channel.SuctionBar] is > 0 and var bar && sample[Channel.SuctionC] is { } lineC)
                {
                    var superheatK = lineC - refrigerant.SaturationC(bar * PascalsPerBar);
                    meanK = double.Lerp(meanK ?? superheatK, superheatK, 1 / SmoothingMinutes);
                    squares.Add(Math.Pow(superheatK - meanK.Value, 2));
                }
            }
        }

        var (air, request, valve, starts) = meter.Quality;
        double? spreadK = squares.Count > 0 ? Math.Sqrt(squares.Average()) : null;
        var powerW = 1000 * (last?.Kwh - first?.Kwh) / (last?.Time - first?.Time)?.TotalHours;
        return meter.Minutes < FewestMinutes
            ? null
            : new(setpoints.Average(), air, request, valve, starts, spreadK, powerW > 0 ? powerW : null);
    }
}

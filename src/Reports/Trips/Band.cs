using Reefer.Telemetry.Samples;

namespace Reefer.Reports.Trips;

/// <summary>The temperatures that a cargo may have. Frozen cargo takes no harm from cold.</summary>
/// <param name="Setpoints">Each holds until the next, and the first from the start. None where each zone has its own.</param>
internal sealed record Band(IReadOnlyList<Point> Setpoints, double ToleranceK)
{
    public const double UsualToleranceK = 2;

    /// <summary>Null where neither the user nor the record gives a set point.</summary>
    public static Band? Of(TripRecord record, double? setpointC, double toleranceK) =>
        record.Zones.Any() ? new([], toleranceK)
        : setpointC is { } given ? new([new(record.Times[0].UtcDateTime, given)], toleranceK)
        : record[Channel.SetpointC] is { } setpoints ? Following(setpoints, toleranceK)
        : null;

    public static Band Following(Series setpoints, double toleranceK) => new(
        [.. setpoints.Points.Where((point, index) => index == 0 || point.Celsius != setpoints.Points[index - 1].Celsius)], toleranceK);

    /// <summary>The series that tell of the cargo: its probes, and the air that the unit controls. Without either, the first.</summary>
    public IEnumerable<Series> Judged(TripRecord record)
    {
        if (Setpoints.Count == 0)
        {
            return [];
        }

        var (supply, back) = (record[Channel.SupplyC], record[Channel.ReturnC]);
        var air = Setpoint.IsChilled(Setpoints[0].Celsius) && !record.HoldsReturnAir ? supply ?? back : back ?? supply;
        var judged =
            record.Series.Where(series => series == air || series.Channel is Channel.Cargo1C or Channel.Cargo2C or Channel.Cargo3C);
        return judged.Any() ? judged : record.Series.Where(series => series.Channel != Channel.SetpointC).Take(1);
    }

    /// <summary>By how much each point lies over the band, and under it. Both are negative inside.</summary>
    public IEnumerable<(Point Point, double OverK, double UnderK)> Against(IEnumerable<Point> points)
    {
        var index = 0;
        foreach (var point in points)
        {
            while (index + 1 < Setpoints.Count && Setpoints[index + 1].Time <= point.Time)
            {
                index++;
            }

            var setpointC = Setpoints[index].Celsius;
            var underK = Setpoint.IsChilled(setpointC) ? setpointC - ToleranceK - point.Celsius : double.NegativeInfinity;
            yield return (point, point.Celsius - setpointC - ToleranceK, underK);
        }
    }
}

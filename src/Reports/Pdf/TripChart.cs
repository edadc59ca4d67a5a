using System.Globalization;
using PdfSharp.Drawing;
using Reefer.Reports.Trips;
using Reefer.Telemetry.Samples;
using Point = Reefer.Reports.Trips.Point;

namespace Reefer.Reports.Pdf;

/// <summary>The temperatures of the hold over time, with the band, the excursions and the gaps.</summary>
internal sealed class TripChart
{
    private const double Height = 200, AxisWidth = 32, AxisHeight = 22;

    // Each stretch of the axis is drawn by its lowest and its highest reading, so that no peak is lost.
    private const int Stretches = 900;

    private static readonly int[] StepsMin =
        [1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720, 1440, 2880, 5760, 10_080, 20_160, 43_200, 129_600];
    private static readonly double[] StepsK = [0.5, 1, 2, 5, 10, 20, 50, 100, 200];

    private readonly XFont _font = Typeface.Of(7.5);
    private readonly XSolidBrush _muted = new(Inks.Muted);
    private readonly XGraphics _canvas;
    private readonly XRect _plot;
    private readonly TripReport _report;
    private readonly DateTimeOffset _first, _last;
    private readonly double _lowC, _highC, _stepK;

    private TripChart(Pages pages, TripReport report, IEnumerable<double> celsius)
    {
        _plot = new XRect(Pages.Left + AxisWidth, pages.Take(Height + AxisHeight + 8) + 8, Pages.Width - AxisWidth, Height);
        (_canvas, _report) = (pages.Canvas, report);
        _first = report.Gaps.Select(gap => gap.Start).Append(report.First).Min();
        _last = report.Gaps.Select(gap => gap.End).Append(report.Last).Max();
        var (low, high) = (celsius.Min() - 0.2, celsius.Max() + 0.2);
        _stepK = StepsK.FirstOrDefault(step => (high - low) / step <= 7, StepsK[^1]);
        (_lowC, _highC) = (Math.Floor(low / _stepK) * _stepK, Math.Ceiling(high / _stepK) * _stepK);
    }

    public static void Draw(Pages pages, TripReport report, TripRecord record, Band? band)
    {
        // The machine's own temperatures, and the outside air, would flatten those of the hold.
        var filled = record.Series.Where(series => series.Points.Count > 0).ToList();
        var shown =
            filled.FindAll(series => series.Channel is Channel.SupplyC or Channel.ReturnC or >= Channel.Cargo1C and <= Channel.Cargo3C
                || Zone.All.Any(zone => zone.AirC == series.Channel));
        shown = [.. (shown.Count > 0 ? shown : filled).Take(Inks.Lines.Count)];
        var allowed = Allowances(report, record, band).ToList();
        var toleranceK = band?.ToleranceK ?? 0;
        var edges = allowed.SelectMany(one => (double[])[one.SetpointC - toleranceK, one.SetpointC + toleranceK]);
        var chart =
            new TripChart(pages, report, shown.SelectMany(series => series.Points).Select(point => point.Celsius).Concat(edges));
        List<(string Name, XColor Ink, bool IsArea)> legend =
            [.. shown.Select((series, at) => (Words.Name(series.Name), Inks.Lines[at], false))];
        chart.Grounds(allowed, toleranceK, legend);
        chart.Axes();
        foreach (var (index, series) in shown.Index())
        {
            chart.Line(series.Points, Inks.Lines[index]);
        }

        chart.Legend(pages, legend);
    }

    // A zone has its band only while it is on.
    private static IEnumerable<Allowance> Allowances(TripReport report, TripRecord record, Band? band) => band switch
    {
        null => [],
        { Setpoints.Count: > 0 } => Allowances(band),
        _ => record.Zones.SelectMany(zone =>
        {
            var off = report.Unjudged.Where(spell => spell.Zone == zone.Number && spell.Reason == UnjudgedSpell.Off).ToList();
            var on = off.Select(spell => spell.End).Prepend(DateTimeOffset.MinValue)
                .Zip(off.Select(spell => spell.Start).Append(DateTimeOffset.MaxValue));
            return Overlaps([.. Allowances(Band.Following(record[zone.SetpointC]!, band.ToleranceK))], [.. on]);
        }),
    };

    private static IEnumerable<Allowance> Allowances(Band band) => band.Setpoints.Select((set, index) => new Allowance(
        index == 0 ? DateTimeOffset.MinValue : set.At,
        index + 1 < band.Setpoints.Count ? band.Setpoints[index + 1].At : DateTimeOffset.MaxValue,
        set.Celsius));

    // Both are in time order.
    private static IEnumerable<Allowance> Overlaps(List<Allowance> all, List<(DateTimeOffset Start, DateTimeOffset End)> spells)
    {
        for (var (one, other) = (0, 0); one < all.Count && other < spells.Count;)
        {
            var (allowed, (start, end)) = (all[one], spells[other]);
            if (allowed.Start < end && start < allowed.End)
            {
                yield return new(start > allowed.Start ? start : allowed.Start, end < allowed.End ? end : allowed.End, allowed.SetpointC);
            }

            (one, other) = allowed.End < end ? (one + 1, other) : (one, other + 1);
        }
    }

    private double X(DateTimeOffset time) =>
        _plot.Left + (_plot.Width * (_last > _first
            ? Math.Clamp((time - _first) / (_last - _first), 0, 1)
            : 0.5));

    private double Y(double celsius) => _plot.Bottom - (_plot.Height * (celsius - _lowC) / (_highC - _lowC));

    private void Grounds(List<Allowance> allowed, double toleranceK, List<(string, XColor, bool)> legend)
    {
        void Shade(string name, XColor ink, List<XRect> areas)
        {
            areas.ForEach(area => _canvas.DrawRectangle(new XSolidBrush(Inks.Tint(ink)), area));
            legend.AddRange(areas.Count > 0 ? [(name, ink, true)] : []);
        }

        XRect During(DateTimeOffset start, DateTimeOffset end) => new(X(start), _plot.Top, Math.Max(X(end) - X(start), 0.7), _plot.Height);
        XRect Allowed(Allowance one) => new(
            new XPoint(X(one.Start), Y(one.SetpointC + toleranceK)),
            new XPoint(X(one.End), Setpoint.IsChilled(one.SetpointC) ? Y(one.SetpointC - toleranceK) : _plot.Bottom));
        Shade("Excursion", Inks.Bad, [.. _report.Excursions?.Select(one => During(one.Start, one.End)) ?? []]);
        Shade("Within the band", Inks.Good, allowed.ConvertAll(Allowed));
        Shade("No readings", Inks.Muted, [.. _report.Gaps.Select(gap => During(gap.Start, gap.End))]);
    }

    private void Axes()
    {
        var pen = new XPen(Inks.Rule, 0.5);
        for (var celsius = _lowC; celsius <= _highC + 1e-9; celsius += _stepK)
        {
            _canvas.DrawLine(pen, _plot.Left, Y(celsius), _plot.Right, Y(celsius));
            var label = FormattableString.Invariant($"{celsius + 0.0:0.#} °C").Replace('-', '−');
            _canvas.DrawString(label, _font, _muted, _plot.Left - 4, Y(celsius), XStringFormats.CenterRight);
        }

        var spanMin = (_last - _first).TotalMinutes;
        var step =
            TimeSpan.FromMinutes(StepsMin.FirstOrDefault(minutes => spanMin / minutes <= 8, (int)Math.Ceiling(spanMin / 8 / 1440) * 1440));
        var format = step.Days >= 30 ? "d MMM yy" : step.Days >= 1 ? "d MMM" : spanMin > 1440 ? "d MMM HH:mm" : "HH:mm";
        var first = new DateTimeOffset((_first.UtcTicks + step.Ticks - 1) / step.Ticks * step.Ticks, TimeSpan.Zero);
        for (var time = first; time <= _last; time += step)
        {
            _canvas.DrawLine(pen, X(time), _plot.Top, X(time), _plot.Bottom + 3);
            var label = time.ToString(format, CultureInfo.InvariantCulture);
            _canvas.DrawString(label, _font, _muted, X(time), _plot.Bottom + 5, XStringFormats.TopCenter);
        }
    }

    private void Line(IReadOnlyList<Point> points, XColor ink)
    {
        var pen = new XPen(ink, 0.7) { LineJoin = XLineJoin.Round, LineCap = XLineCap.Round };
        var breaks = Gap.In([.. points.Select(point => point.At).Distinct()]).ConvertAll(gap => gap.End);
        foreach (var run in points.GroupBy(point => breaks.BinarySearch(point.At) is var at && at >= 0 ? at + 1 : ~at))
        {
            XPoint[] corners = [.. run.GroupBy(point => (int)((X(point.At) - _plot.Left) * Stretches / _plot.Width))
                .SelectMany(stretch =>
                ((Point[])[stretch.MinBy(point => point.Celsius), stretch.MaxBy(point => point.Celsius)]).OrderBy(point => point.Time))
                .Select(point => new XPoint(X(point.At), Y(point.Celsius)))];
            _canvas.DrawLines(pen, corners);
        }
    }

    private void Legend(Pages pages, List<(string Name, XColor Ink, bool IsArea)> entries)
    {
        const int LongestName = 32;
        var (x, y) = (_plot.Left, pages.Take(13) + 3);
        foreach (var (name, ink, isArea) in entries)
        {
            var label = Words.Plain(name.Length > LongestName ? $"{name[..LongestName]}…" : name);
            var width = pages.Canvas.MeasureString(label, _font).Width + 28;
            (x, y) = x + width > _plot.Right + 14 ? (_plot.Left, pages.Take(13) + 3) : (x, y);
            pages.Canvas.DrawRectangle(
                new XPen(ink, 0.3), new XSolidBrush(isArea ? Inks.Tint(ink) : ink), x, y - (isArea ? 4 : 1), 10, isArea ? 8 : 2);
            pages.Canvas.DrawString(label, _font, _muted, x + 14, y, XStringFormats.CenterLeft);
            x += width;
        }
    }

    private sealed record Allowance(DateTimeOffset Start, DateTimeOffset End, double SetpointC);
}

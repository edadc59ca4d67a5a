using Reefer.Models;
using Reefer.Models.Faults;
using Reefer.Telemetry.Samples;
using ScottPlot;
using SkiaSharp;
using static Reefer.Cli.Simulate.Plots.Picture;

namespace Reefer.Cli.Simulate.Plots;

/// <summary>Draws a run as panels over one time axis. A line is each bucket's mean, and its band the extremes.</summary>
internal sealed class VoyagePicture
{
    private const int WidthPx = 1500;
    private const int LeftPx = 80;
    private const int LegendPx = 200;
    private const int TitlePx = 40;
    private const int TimeAxisPx = 50;
    private const int EventRowPx = 22;
    private const int GapPx = 7;
    private const int TextPx = 14;
    private const double LongestInHoursDays = 3;

    private readonly Trace _trace;
    private readonly IReadOnlyList<InjectedFault> _faults;
    private readonly double _secondsPerUnit;
    private readonly List<(Plot Plot, int HeightPx)> _panels = [];

    private VoyagePicture(Trace trace, IReadOnlyList<InjectedFault> faults) =>
        (_trace, _faults, _secondsPerUnit) = (trace, faults, trace.Days > LongestInHoursDays ? Units.SecondsPerDay : Units.SecondsPerHour);

    private double End => _trace.Days * Units.SecondsPerDay / _secondsPerUnit;

    public static byte[] Png(Trace trace, IReadOnlyList<InjectedFault> faults, string title)
    {
        EmbeddedFont.Install();
        var picture = new VoyagePicture(trace, [.. faults.Where(fault => fault.OnsetS < trace.Days * Units.SecondsPerDay)]);
        picture.AddPanels();
        return picture.Render(title);
    }

    private void AddPanels()
    {
        Curve Read(Channel channel, string name, Color colour, double scale = 1) => new(_trace[channel], name, colour, scale);

        AddEvents();
        AddPanel(
            "Hold, °C",
            280,
            [
                Read(Channel.SupplyC, "Supply air", Blue),
                Read(Channel.ReturnC, "Return air", Orange),
                Read(Channel.Cargo1C, "Cargo", Green),
                Read(Channel.SetpointC, "Set point", Grey) with { IsDashed = true },
                .. Zone.All.Zip([Blue, Green, Orange, Purple], (zone, colour) => new[]
                {
                    Read(zone.AirC, $"Zone {zone.Number}, air", colour),
                    Read(zone.SetpointC, $"Zone {zone.Number}, set point", colour) with { IsDashed = true },
                }).SelectMany(curves => curves),
            ]);
        AddPanel("Outside, °C", 110, Read(Channel.AmbientC, "Ambient", Red));
        AddPanel("kW", 200, new Curve(_trace.CoolingW, "Sensible cooling", Blue, 1e-3), Read(Channel.PowerW, "Power drawn", Red, 1e-3));
        AddPanel(
            "Hz, %",
            200,
            Read(Channel.CompressorHz, "Compressor, Hz", Blue),
            Read(Channel.ExpansionPct, "Expansion valve, %", Green),
            Read(Channel.EconomizerPct, "Economizer valve, %", Purple),
            Read(Channel.HeaterPct, "Heater, %", Red));
        AddPanel("Fan speed", 100, Read(Channel.EvaporatorFan, "Evaporator", Blue), Read(Channel.CondenserFan, "Condenser", Red));
        _panels[^1].Plot.Axes.Left.SetTicks([0, 1, 2], ["off", "low", "high"]);
        _panels[^1].Plot.Axes.SetLimitsY(-0.3, 2.3);
        AddPanel("bar, absolute", 200, Read(Channel.DischargeBar, "Discharge", Red), Read(Channel.SuctionBar, "Suction", Blue));
    }

    // A row for each kind of event that the run had, and for each kind of fault.
    private void AddEvents()
    {
        IEnumerable<(double From, double Until)> Flagged(Channel flag, int value) =>
            _trace.Stretches(flag, value).Select(stretch => (TimeOf(stretch.From), TimeOf(stretch.Until)));

        (string Name, Color Colour, IEnumerable<(double From, double Until)> Spans)[] kinds =
        [
            ("Defrost", Sky, Flagged(Channel.Defrost, 1)),
            ("Power cut", Grey, Flagged(Channel.Mains, 0)),
            ("Door open", Orange, Flagged(Channel.Door, 1)),
            .. Zone.All.Select(zone => ($"Zone {zone.Number} off", Sky, Flagged(zone.On, 0))),
            .. _faults.GroupBy(fault => fault.Fault).Select(kind =>
                (FaultNames.Of(kind.Key), Purple, kind.Select(fault => (fault.OnsetS / _secondsPerUnit, End)))),
        ];
        var rows = kinds.Where(kind => kind.Spans.Any()).ToList();
        if (rows.Count == 0)
        {
            return;
        }

        var plot = NewPanel((rows.Count * EventRowPx) + (2 * GapPx));
        foreach (var (row, (_, colour, spans)) in rows.Index())
        {
            foreach (var (from, until) in spans)
            {
                var bar = plot.Add.Rectangle(from, until, -row - 0.35, -row + 0.35);
                (bar.FillColor, bar.LineWidth) = (colour, 0);
            }
        }

        plot.Axes.Left.SetTicks([], []);
        plot.Axes.Right.SetTicks([.. rows.Select((_, row) => (double)-row)], [.. rows.Select(row => row.Name)]);
        plot.Axes.SetLimitsY(0.5 - rows.Count, 0.5, plot.Axes.Left);
        plot.Axes.SetLimitsY(0.5 - rows.Count, 0.5, plot.Axes.Right);
    }

    private void AddPanel(string unit, int heightPx, params Curve[] curves)
    {
        var plot = NewPanel(heightPx);
        var drawn = curves.Select(curve => (Curve: curve, Points: curve.Envelope.Filled.ToList()))
            .Where(entry => entry.Points.Count > 0)
            .ToList();
        foreach (var (curve, points) in drawn)
        {
            var band = plot.Add.FillY([.. points.Select(at => (TimeOf(at.Bucket + 0.5), at.Most * curve.Scale, at.Least * curve.Scale))]);
            (band.FillColor, band.LineWidth) = (curve.Colour.WithAlpha(0.16), 0);
        }

        foreach (var (curve, points) in drawn)
        {
            var line = plot.Add.ScatterLine(points.Select(at => new Coordinates(TimeOf(at.Bucket + 0.5), at.Mean * curve.Scale)).ToArray());
            (line.Color, line.LineWidth, line.LegendText) = (curve.Colour, 1.6f, curve.Name);
            line.LinePattern = curve.IsDashed ? LinePattern.Dashed : LinePattern.Solid;
        }

        foreach (var fault in _faults)
        {
            plot.Add.VerticalLine(fault.OnsetS / _secondsPerUnit, 1.5f, Purple, LinePattern.DenselyDashed);
        }

        plot.Axes.AutoScale();
        plot.YLabel(unit, TextPx);
        plot.Legend.FontSize = TextPx;
        plot.Legend.OutlineWidth = 0;
        plot.Legend.ShadowColor = Colors.Transparent;
        plot.Legend.Margin = new PixelPadding(0);
        plot.Legend.Padding = new PixelPadding(8, 0);
        plot.Legend.IsVisible = false;
    }

    private Plot NewPanel(int heightPx)
    {
        var plot = Panel(TextPx - 1);
        plot.Axes.FrameColor(Grey);
        _panels.Add((plot, heightPx));
        return plot;
    }

    private byte[] Render(string title)
    {
        using var surface = SKSurface.Create(new SKImageInfo(WidthPx, TitlePx + _panels.Sum(panel => panel.HeightPx) + TimeAxisPx));
        surface.Canvas.Clear(SKColors.White);
        _panels[0].Plot.Title(title, TextPx + 3);
        _panels[^1].Plot.XLabel(
            $"{(_secondsPerUnit == Units.SecondsPerDay ? "Days" : "Hours")} into the voyage"
                + (_trace.BucketMinutes > 1 ? $". Lines are means over {_trace.BucketMinutes} minutes, and bands their extremes." : ""),
            TextPx);
        var top = 0;
        foreach (var (index, (plot, heightPx)) in _panels.Index())
        {
            var (abovePx, belowPx) = (index == 0 ? TitlePx : 0, index == _panels.Count - 1 ? TimeAxisPx : 0);
            var bottom = top + abovePx + heightPx + belowPx;
            plot.Axes.SetLimitsX(0, End);
            plot.Axes.Bottom.TickGenerator = TimeTicks(labelled: belowPx > 0);
            plot.Layout.Fixed(new PixelPadding(LeftPx, LegendPx, belowPx + GapPx, abovePx + GapPx));
            plot.Render(surface.Canvas, new PixelRect(0, WidthPx, bottom, top));
            if (plot.Legend.GetItems().Length > 0)
            {
                using var paint = Paint.NewDisposablePaint();
                var beside = new PixelRect(WidthPx - LegendPx + 4, WidthPx, bottom, top + abovePx + GapPx);
                plot.Legend.Render(surface.Canvas, paint, beside, Alignment.UpperLeft);
            }

            plot.Dispose();
            top = bottom;
        }

        return ToPng(surface);
    }

    // Steps that divide a day, and then round numbers of days.
    private ScottPlot.TickGenerators.NumericFixedInterval TimeTicks(bool labelled)
    {
        double[] steps = _secondsPerUnit == Units.SecondsPerDay ? [1, 2, 5, 10, 20, 50, 100, 200, 500] : [0.05, 0.1, 0.25, 0.5, 1, 2, 3, 6];
        return new(steps.First(step => End / step <= 15)) { LabelFormatter = time => labelled ? $"{Math.Abs(time):0.##}" : "" };
    }

    private double TimeOf(double bucket) => bucket * _trace.BucketMinutes * 60 / _secondsPerUnit;

    private sealed record Curve(Envelope Envelope, string Name, Color Colour, double Scale, bool IsDashed = false);
}

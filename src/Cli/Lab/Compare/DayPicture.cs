using Reefer.Control;
using Reefer.Control.Baselines.Study;
using Reefer.Models;
using Reefer.Telemetry.Samples;
using ScottPlot;
using SkiaSharp;
using static Reefer.Cli.Simulate.Plots.Picture;

namespace Reefer.Cli.Lab.Compare;

/// <summary>One day of one scenario: a row for each controller and bound, with temperatures on the left and power on the right.</summary>
internal static class DayPicture
{
    private const int ColumnPx = 750, RowPx = 180, TitlePx = 44, FootPx = 26, TextPx = 14, TickPx = 12;
    private const int MostPoints = 1440;

    public static byte[] Png(IReadOnlyList<StudyRow> rows, int day)
    {
        var (studied, heightPx) = (rows[0].Case, TitlePx + ((rows.Count + 1) * RowPx) + FootPx);
        var (setpointC, moments) = (studied.Plant.SetpointC, rows.SelectMany(row => row.Outcome.Day).ToList());
        var isChilled = Setpoint.IsChilled(setpointC);
        var coldestC = Math.Min(moments.Min(at => isChilled ? at.SupplyC : at.AirC), setpointC - CargoLimits.SupplyBelowK);
        var warmestC = Math.Max(moments.Max(at => Math.Max(at.AirC, at.CargoC)), setpointC + CargoLimits.AirAboveK);
        var mostKw = moments.Max(at => at.PowerW) / 1000;

        using var surface = SKSurface.Create(new SKImageInfo(2 * ColumnPx, heightPx));
        surface.Canvas.Clear(SKColors.White);
        void Place(Plot plot, int column, int row, string title, string unit)
        {
            var (topPx, isLast) = (TitlePx + (row * RowPx), row == rows.Count);
            Dress(plot, title, unit, isLast);
            var bottomPx = topPx + RowPx + (isLast ? FootPx : 0);
            plot.Render(surface.Canvas, new PixelRect(column * ColumnPx, (column + 1) * ColumnPx, bottomPx, topPx));
            plot.Dispose();
        }

        var outside = Panel(TickPx);
        Coordinates Ambient(double hour) => new(hour, studied.Plant.Weather.AmbientC(((24 * day) + hour) * Units.SecondsPerHour));
        Line(outside, [.. Enumerable.Range(0, (24 * 6) + 1).Select(sixth => Ambient(sixth / 6.0))], Colors.Gray);
        outside.Axes.AutoScale();
        Place(outside, 0, 0, "Outside", "°C");
        foreach (var (index, row) in rows.Index())
        {
            var hold = Temperatures(row.Outcome.Day, setpointC, isChilled);
            hold.Axes.SetLimitsY(coldestC - 0.2, warmestC + 0.2);
            Place(hold, 0, index + 1, row.Controller, "°C");

            var power = Power(row.Outcome.Day, mostKw * 1.05);
            var saved = index == 0 ? "" : $", {row.SavingPct:F1} % saved";
            var means = row.Outcome.CompressorStarts is null ? " (half-hour means)" : "";
            Place(power, 1, index + 1, $"{row.Controller}: {row.Outcome.ChargedKwh:F1} kWh in the voyage{saved}{means}", "kW");
        }

        using var paint = Paint.NewDisposablePaint();
        using var key = Key(isChilled);
        var beside = new PixelRect(ColumnPx + 64, 2 * ColumnPx, TitlePx + RowPx, TitlePx + 20);
        key.Legend.Render(surface.Canvas, paint, beside, Alignment.UpperLeft);
        var heading = $"Day {day + 1} of the scenario \"{studied.Name}\": {StudyTable.Load(studied.Plant)}, simulated";
        new LabelStyle { FontSize = TextPx + 4, Alignment = Alignment.MiddleCenter, Text = heading }
            .Render(surface.Canvas, new Pixel(ColumnPx, TitlePx / 2), paint);

        return ToPng(surface);
    }

    private static Plot Temperatures(IReadOnlyList<Moment> day, double setpointC, bool isChilled)
    {
        var plot = Panel(TickPx);
        var band = plot.Add.Rectangle(0, 24, setpointC - CargoLimits.CargoBandK, setpointC + CargoLimits.CargoBandK);
        (band.FillColor, band.LineWidth) = (Green.WithAlpha(0.15), 0);
        plot.Add.HorizontalLine(setpointC + CargoLimits.AirAboveK, 1, Orange, LinePattern.Dashed);
        if (isChilled)
        {
            plot.Add.HorizontalLine(setpointC - CargoLimits.SupplyBelowK, 1, Blue, LinePattern.Dashed);
            Line(plot, Points(day, at => at.SupplyC), Blue.WithAlpha(0.6), 1);
        }

        Line(plot, Points(day, at => at.AirC), Orange);
        Line(plot, Points(day, at => at.CargoC), Green, 2.2f);
        return plot;
    }

    private static Plot Power(IReadOnlyList<Moment> day, double topKw)
    {
        var plot = Panel(TickPx);
        var fans = plot.Add.FillY([.. Points(day, at => at.FanShare).Select(point => (point.X, point.Y * topKw, 0.0))]);
        (fans.FillColor, fans.LineWidth) = (Blue.WithAlpha(0.12), 0);
        Line(plot, Points(day, at => at.PowerW / 1000), Red, 1.2f);
        plot.Axes.SetLimitsY(0, topKw);
        return plot;
    }

    private static Plot Key(bool isChilled)
    {
        var plot = new Plot();
        LegendItem Item(string text, Color colour) => new() { LabelText = text, LineColor = colour, LineWidth = 2 };
        plot.Legend.ManualItems.AddRange(
        [
            Item("Air, and its limit", Orange),
            Item("Cargo, and its band", Green),
            .. isChilled ? [Item("Supply air, and its limit", Blue)] : Array.Empty<LegendItem>(),
            Item("Power drawn", Red),
            new() { LabelText = "Share of the time that the fans run; full height is always", FillColor = Blue.WithAlpha(0.12) },
        ]);
        (plot.Legend.FontSize, plot.Legend.OutlineWidth, plot.Legend.ShadowColor) = (TextPx, 0, Colors.Transparent);
        return plot;
    }

    private static void Dress(Plot plot, string title, string unit, bool isLast)
    {
        plot.Title(title, TextPx);
        plot.Axes.Title.Label.OffsetY = 10;
        plot.YLabel(unit, TextPx);
        plot.XLabel(isLast ? "Hour of the day" : "", TextPx);
        plot.Axes.SetLimitsX(0, 24);
        plot.Axes.Bottom.TickGenerator = new ScottPlot.TickGenerators.NumericFixedInterval(3);
        plot.Layout.Fixed(new PixelPadding(70, 16, 28 + (isLast ? FootPx : 0), 30));
    }

    private static Coordinates[] Points(IReadOnlyList<Moment> day, Func<Moment, double> value)
    {
        var groups = day.Chunk(Math.Max(day.Count / MostPoints, 1)).ToList();
        return [.. groups.Select((group, index) => new Coordinates(24 * (index + 0.5) / groups.Count, group.Average(value)))];
    }

    private static void Line(Plot plot, Coordinates[] points, Color colour, float widthPx = 1.4f)
    {
        var line = plot.Add.ScatterLine(points);
        (line.Color, line.LineWidth) = (colour, widthPx);
    }
}

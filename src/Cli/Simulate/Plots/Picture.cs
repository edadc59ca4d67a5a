using Reefer.Cli.Shell;
using Reefer.Telemetry;
using ScottPlot;
using SkiaSharp;

namespace Reefer.Cli.Simulate.Plots;

/// <summary>What the pictures of <c>--plot</c> share: their file, their colours, and panels that are drawn onto one surface.</summary>
internal static class Picture
{
    // Okabe and Ito's colours, which stay distinct for the colour-blind.
    public static readonly Color Blue = new("#0072B2"), Sky = new("#56B4E9"), Green = new("#009E73"), Orange = new("#E69F00");
    public static readonly Color Red = new("#D55E00"), Purple = new("#CC79A7"), Grey = new("#555555");

    /// <summary>What would keep the picture from being written is found before the run that it shows.</summary>
    /// <param name="runAndDraw">Gives the PNG.</param>
    public static void Write(string path, Func<byte[]> runAndDraw)
    {
        if (Path.GetExtension(path).ToUpperInvariant() is not (".PNG" or ""))
        {
            throw new BadInputException($"--plot cannot be {Quoted.Text(path)}. It is a PNG: give it a name in .png.");
        }

        OutputFile.Write("--plot", path, file =>
        {
            EmbeddedFont.Install();
            file.Write(runAndDraw());
        });
    }

    public static Plot Panel(int tickTextPx)
    {
        var plot = new Plot();
        plot.RenderManager.ClearCanvasBeforeEachRender = false;
        plot.FigureBackground.Color = Colors.Transparent;
        plot.Grid.MajorLineColor = Colors.Black.WithAlpha(0.07);
        foreach (var axis in plot.Axes.GetAxes())
        {
            (axis.TickLabelStyle.FontSize, axis.MinorTickStyle.Length) = (tickTextPx, 0);
        }

        return plot;
    }

    public static byte[] ToPng(SKSurface surface)
    {
        using var image = surface.Snapshot();
        using var png = image.Encode(SKEncodedImageFormat.Png, 100);
        return png.ToArray();
    }
}

using Reefer.Reports.Pdf;
using ScottPlot;
using SkiaSharp;

namespace Reefer.Cli.Simulate.Plots;

/// <summary>Answers every request for a font with the one that the reports use, so that a picture is the same on any machine.</summary>
internal sealed class EmbeddedFont : IFontResolver
{
    private const string Name = Typeface.Regular;

    private static readonly Lazy<EmbeddedFont> Installed = new(() =>
    {
        var font = new EmbeddedFont();
        Fonts.FontResolvers.Insert(0, font);
        Fonts.Default = Name;
        return font;
    });

    /// <summary>Loads the drawing library too, so call it before a long run.</summary>
    public static void Install()
    {
        try
        {
            _ = Installed.Value;
        }
        catch (Exception problem) when (problem.GetBaseException() is DllNotFoundException)
        {
            throw new PlatformNotSupportedException("--plot needs Linux, macOS or Windows on x64 or Arm64. Use --out here.", problem);
        }
    }

    public SKTypeface? CreateTypeface(string fontName, bool bold, bool italic) => Load();

    public SKTypeface? CreateTypeface(string fontName, FontWeight weight, FontSlant slant, FontSpacing spacing) => Load();

    private static SKTypeface Load()
    {
        using var file = Typeface.Open(Name);
        using var data = SKData.Create(file);
        return SKTypeface.FromData(data);
    }
}

using PdfSharp.Drawing;

namespace Reefer.Reports.Pdf;

internal static class Inks
{
    public static XColor Text { get; } = Rgb(0x1B2430);

    public static XColor Muted { get; } = Rgb(0x5B6675);

    public static XColor Rule { get; } = Rgb(0xD9DEE5);

    public static XColor Good { get; } = Rgb(0x17753F);

    public static XColor Doubtful { get; } = Rgb(0x9A5B00);

    public static XColor Bad { get; } = Rgb(0xB3261E);

    /// <summary>After Okabe and Ito, whose colours stay apart for readers who are colour-blind.</summary>
    public static IReadOnlyList<XColor> Lines { get; } =
        [.. ((int[])[0x0072B2, 0xE69F00, 0x009E73, 0xCC79A7, 0x56B4E9, 0xD55E00]).Select(Rgb)];

    /// <summary>A pale form of it, to write on.</summary>
    public static XColor Tint(XColor ink) => XColor.FromArgb(Pale(ink.R), Pale(ink.G), Pale(ink.B));

    private static int Pale(byte part) => 255 - ((255 - part) * 11 / 100);

    private static XColor Rgb(int hex) => XColor.FromArgb(hex >> 16, (hex >> 8) & 0xFF, hex & 0xFF);
}

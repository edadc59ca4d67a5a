using PdfSharp.Drawing;
using PdfSharp.Fonts;

namespace Reefer.Reports.Pdf;

/// <summary>The font that Font.targets embeds, so that a page is the same on any machine.</summary>
internal sealed class Typeface : IFontResolver
{
    public const string Regular = "Inter", Bold = "Inter-SemiBold";

    static Typeface() => GlobalFontSettings.FontResolver = new Typeface();

    public static Stream Open(string face) => typeof(Typeface).Assembly.GetManifestResourceStream($"fonts/{face}")!;

    public static XFont Of(double size, bool bold = false) => new(bold ? Bold : Regular, size);

    public FontResolverInfo ResolveTypeface(string familyName, bool bold, bool italic) => new(familyName == Bold ? Bold : Regular);

    public byte[] GetFont(string faceName)
    {
        using var reader = new BinaryReader(Open(faceName));
        return reader.ReadBytes((int)reader.BaseStream.Length);
    }
}

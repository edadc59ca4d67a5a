using PdfSharp;
using PdfSharp.Drawing;
using PdfSharp.Pdf;

namespace Reefer.Reports.Pdf;

/// <summary>A4 pages that are filled from the top down. Lengths are in points.</summary>
internal sealed class Pages : IDisposable
{
    public const double Left = 48, Width = 499;

    private const double Top = 52, Bottom = 780, FooterAt = 806, Leading = 1.4, CellPadding = 4, ColumnGap = 10;
    private const double BodySize = 9.5, SmallSize = 8.5;

    private readonly PdfDocument _document = new();
    private readonly List<(XGraphics Canvas, string Footer)> _pages = [];
    private string _footer = "";
    private double _y;

    public Pages(string title) => (_document.Info.Title, _document.Info.Creator) = (Words.Plain(title), "Reefer Twin");

    public XGraphics Canvas => _pages[^1].Canvas;

    /// <summary>Begins a document on a page of its own.</summary>
    public void Title(string kind, string subject)
    {
        _footer = $"{kind}, {subject}";
        NewPage();
        Write(["Reefer Twin"], Typeface.Of(BodySize, bold: true), Inks.Muted, Left + Width, _y + 1.5, toRight: true);
        Paragraph(kind, Typeface.Of(11), Inks.Muted);
        Paragraph(subject, Typeface.Of(subject.Length > 36 ? 14 : 22, bold: true), Inks.Text);
    }

    /// <summary>Particulars side by side, each under its label. Those without a value are left out.</summary>
    public void Facts(params (string Label, string? Value)[] facts)
    {
        const int Columns = 4;
        var (small, body) = (Typeface.Of(7.5), Typeface.Of(BodySize));
        foreach (var row in facts.Where(fact => fact.Value is not null).Chunk(Columns))
        {
            var lines = Array.ConvertAll(row, fact => Wrap(fact.Value!, body, (Width / Columns) - ColumnGap));
            var y = Take(17 + (lines.Max(value => value.Count) * Leading * BodySize)) + 2;
            foreach (var (at, fact) in row.Index())
            {
                Write([fact.Label], small, Inks.Muted, Left + (at * Width / Columns), y);
                Write(lines[at], body, Inks.Text, Left + (at * Width / Columns), y + 11);
            }
        }
    }

    public void Heading(string text)
    {
        Take(60);
        _y -= 46;
        Paragraph(text, Typeface.Of(11.5, bold: true), Inks.Text);
    }

    public void Body(string text) => Paragraph(text, Typeface.Of(BodySize), Inks.Text);

    public void Small(string text) => Paragraph(text, Typeface.Of(SmallSize), Inks.Muted);

    /// <summary>The conclusion, on a coloured ground.</summary>
    public void Banner(string headline, string text, XColor ink)
    {
        var (large, body) = (Typeface.Of(14, bold: true), Typeface.Of(BodySize));
        var lines = Wrap(text, body, Width - 28);
        var height = 38 + (lines.Count * Leading * BodySize);
        var y = Take(height + 16) + 6;
        Canvas.DrawRectangle(new XSolidBrush(Inks.Tint(ink)), Left, y, Width, height);
        Canvas.DrawRectangle(new XSolidBrush(ink), Left, y, 3, height);
        Write([headline], large, ink, Left + 14, y + 9);
        Write(lines, body, Inks.Text, Left + 14, y + 30);
    }

    /// <summary>The head is repeated on each page.</summary>
    /// <param name="columns">The share of the width that each takes. Numbers stand to the right.</param>
    /// <param name="ink">For a cell that stands out, by its text.</param>
    public void Table(
        IReadOnlyList<(string Head, double Share, bool IsNumber)> columns, IEnumerable<string[]> rows, Func<string, XColor?>? ink = null)
    {
        void Row(string[] cells, bool isHead)
        {
            var fonts = Array.ConvertAll(cells, cell => Typeface.Of(SmallSize, bold: isHead || ink?.Invoke(cell) is not null));
            var lines = cells.Select((cell, at) => Wrap(cell, fonts[at], (columns[at].Share * Width) - ColumnGap)).ToList();
            var height = (lines.Max(cell => cell.Count) * Leading * SmallSize) + (2 * CellPadding);
            if (!isHead && _y + height > Bottom)
            {
                NewPage();
                Row([.. columns.Select(column => column.Head)], isHead: true);
            }

            var (x, y) = (Left, Take(height));
            foreach (var (at, (_, share, isNumber)) in columns.Index())
            {
                var colour = isHead ? Inks.Muted : ink?.Invoke(cells[at]) ?? Inks.Text;
                Write(lines[at], fonts[at], colour, isNumber ? x + (share * Width) : x, y + CellPadding, isNumber);
                x += share * Width;
            }

            Canvas.DrawLine(new XPen(Inks.Rule, isHead ? 1 : 0.5), Left, _y, Left + Width, _y);
        }

        Row([.. columns.Select(column => column.Head)], isHead: true);
        foreach (var cells in rows)
        {
            Row(cells, isHead: false);
        }

        _y += 8;
    }

    /// <summary>Sets room aside, on a new page if need be.</summary>
    /// <returns>Its top.</returns>
    public double Take(double height)
    {
        if (_y + height > Bottom)
        {
            NewPage();
        }

        _y += height;
        return _y - height;
    }

    public void Save(Stream output)
    {
        var (font, brush) = (Typeface.Of(7.5), new XSolidBrush(Inks.Muted));
        foreach (var (index, (canvas, footer)) in _pages.Index())
        {
            canvas.DrawString(Wrap(footer, font, Width - 70)[0], font, brush, Left, FooterAt);
            canvas.DrawString($"Page {index + 1} of {_pages.Count}", font, brush, Left + Width, FooterAt, XStringFormats.BaseLineRight);
        }

        _pages.ForEach(page => page.Canvas.Dispose());
        _document.Save(output);
    }

    public void Dispose() => _document.Dispose();

    private void NewPage()
    {
        var page = _document.AddPage();
        page.Size = PageSize.A4;
        _pages.Add((XGraphics.FromPdfPage(page), _footer));
        _y = Top;
    }

    private void Paragraph(string text, XFont font, XColor ink)
    {
        foreach (var line in Wrap(text, font, Width))
        {
            var y = Take(Leading * font.Size);
            Write([line], font, ink, Left, y);
        }

        _y += 3;
    }

    private void Write(List<string> lines, XFont font, XColor ink, double x, double y, bool toRight = false)
    {
        foreach (var (index, line) in lines.Index())
        {
            var format = toRight ? XStringFormats.TopRight : XStringFormats.TopLeft;
            Canvas.DrawString(line, font, new XSolidBrush(ink), x, y + (index * Leading * font.Size), format);
        }
    }

    // A word that is wider than the line is broken. No cell or title is given more than some lines.
    private List<string> Wrap(string text, XFont font, double width)
    {
        const int MostCharacters = 1000;
        List<string> lines = [];
        for (var rest = Words.Plain(text.Length > MostCharacters ? $"{text[..MostCharacters]}…" : text).Trim(); rest.Length > 0;)
        {
            var fits = 1;
            while (fits < rest.Length && Canvas.MeasureString(rest[..(fits + 1)], font).Width <= width)
            {
                fits++;
            }

            var end = fits < rest.Length && rest.LastIndexOf(' ', fits) is > 0 and var space ? space : fits;
            lines.Add(rest[..end]);
            rest = rest[end..].TrimStart();
        }

        return lines.Count > 0 ? lines : [""];
    }
}

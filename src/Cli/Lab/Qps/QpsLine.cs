using System.Globalization;
using Reefer.Telemetry;

namespace Reefer.Cli.Lab.Qps;

/// <summary>The fields of a line of data, without the empty ones.</summary>
internal sealed record QpsLine(long Number, string[] Fields)
{
    /// <summary>A bound or right-hand side of this size means none, and no coefficient may reach it.</summary>
    public const double Infinite = 1e20;

    private const double Smallest = 1e-100;

    // Fixed form has its six fields in columns 2–3, 5–12, 15–22, 25–36, 40–47 and 50–61. What spills into a gap is kept.
    private static readonly int[] FixedStarts = [0, 4, 14, 23, 38, 48, int.MaxValue];

    /// <summary>In fixed form, a blank in place of the column's name stands for the one above.</summary>
    public bool Continues { get; private init; }

    /// <summary>Fields are parted by white space.</summary>
    public static QpsLine Free(long number, string text) =>
        Of(number, text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    /// <summary>Fields stand in their columns, so that a name may hold spaces.</summary>
    public static QpsLine Fixed(long number, string text)
    {
        var starts = Array.ConvertAll(FixedStarts, start => Math.Min(start, text.Length));
        string[] fields = [.. starts.Zip(starts.Skip(1), (start, end) => text[start..end].Trim())];
        return Of(number, fields.Where(field => field.Length > 0)) with { Continues = fields is ["", "", not "", not "", ..] };
    }

    public QpsException Problem(string what) => new(Number, what);

    public QpsException Expected(string what) => Problem($"Expected {what}, but found {Quoted.Text(string.Join(' ', Fields))}.");

    public double Coefficient(int field) => Limit(field) is var value && double.IsFinite(value)
        ? value
        : throw Problem($"The coefficient {Quoted.Text(Fields[field])} is too large. Scale the problem so that all are under 1e20.");

    /// <summary>A number that may be infinite.</summary>
    public double Limit(int field)
    {
        var text = Fields[field].Replace('−', '-').ToUpperInvariant();

        // Fortran writes 1D+3 for 1E+3.
        text = text.TrimStart('+', '-') is "INF" or "INFINITY" ? (text[0] == '-' ? "-1E30" : "1E30") : text.Replace('D', 'E');
        if (!double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) || double.IsNaN(value))
        {
            throw Problem($"{Quoted.Text(Fields[field])} is not a number. Write it like -1.5 or 2e-3.");
        }

        return Math.Abs(value) >= Infinite ? value * double.PositiveInfinity : Math.Abs(value) < Smallest ? 0 : value;
    }

    // After the first two fields, a lone $ begins a comment.
    private static QpsLine Of(long number, IEnumerable<string> fields) =>
        new(number, [.. fields.TakeWhile((field, index) => index < 2 || field is not ("$" or ['$', ' ', ..]))]);
}

internal sealed class QpsException(long line, string message) : Exception(message)
{
    public long Line => line;
}

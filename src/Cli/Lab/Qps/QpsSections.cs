using Reefer.Telemetry;
using Reefer.Telemetry.Files.Text;

namespace Reefer.Cli.Lab.Qps;

/// <summary>Walks through a file's sections, and hands each line of data to the model.</summary>
internal sealed class QpsSections(QpsModel model, Func<long, string, QpsLine> split)
{
    private const int MostLines = 20_000_000;

    private static readonly string[] Known =
        ["NAME", "OBJSENSE", "OBJNAME", "ROWS", "COLUMNS", "RHS", "RANGES", "BOUNDS", "QUADOBJ", "QMATRIX", "QSECTION", "ENDATA"];

    private static readonly string[] Unsupported = ["QCMATRIX", "CSECTION", "SOS", "SETS", "INDICATORS", "GENCONS", "PWLOBJ"];

    private string? _section;

    public QpsFile Read(CheckedText text, CancellationToken cancellation)
    {
        while (text.ReadLine() is { } line)
        {
            cancellation.ThrowIfCancellationRequested();
            var words = QpsLine.Free(text.LinesRead, line);
            if (words.Number > MostLines)
            {
                throw words.Problem($"The file has more than {MostLines:N0} lines. Give a smaller problem.");
            }

            if (words.Fields is [] or ["*", ..] || line[0] == '*')
            {
                continue;
            }

            if (IsHeading(words, isIndented: char.IsWhiteSpace(line[0])))
            {
                Begin(words);
            }
            else
            {
                Take(_section is "OBJSENSE" or null ? words : split(words.Number, line));
            }
        }

        var last = Math.Max(text.LinesRead, 1);
        return _section == "ENDATA"
            ? model.Finish(last)
            : throw new QpsException(last, "The file ends without ENDATA, so it may be cut off. Fetch or export it again.");
    }

    // In free form, data may begin in the first column too, and a column or a set may be called RHS.
    private bool IsHeading(QpsLine words, bool isIndented) => (words.Fields[0].ToUpperInvariant(), words.Fields.Length) switch
    {
        ("NAME", _) => _section is null or "ENDATA" or "OBJSENSE",
        ("OBJSENSE" or "OBJNAME" or "QSECTION" or "QCMATRIX", 2) => !isIndented || _section is null or "NAME",
        (var word, 1) => Known.Contains(word) || Unsupported.Contains(word),
        (var word, _) => !isIndented && word is "CSECTION",
    };

    private void Begin(QpsLine heading)
    {
        var (word, rest) = (heading.Fields[0].ToUpperInvariant(), heading with { Fields = heading.Fields[1..] });
        if (Unsupported.Contains(word) || (word == "QSECTION" && rest.Fields is [var row] && !model.IsObjective(row)))
        {
            throw heading.Problem($"This {word} section holds constraints that are not linear. Only the objective may be quadratic.");
        }

        // Some writers put the quadratic part after the first ENDATA, under a NAME of its own.
        if (word == "ROWS" && model.HasColumns)
        {
            throw heading.Problem("A second ROWS section begins here. Give one problem to a file.");
        }

        _section = word;
        if (word == "NAME")
        {
            model.Name ??= string.Join(' ', rest.Fields);
        }
        else if (word is "OBJSENSE" or "OBJNAME" && rest.Fields.Length > 0)
        {
            Take(rest);
        }
    }

    private void Take(QpsLine line)
    {
        switch (_section)
        {
            case "OBJSENSE":
                model.SetSense(line);
                break;
            case "OBJNAME":
                model.NameObjective(line);
                break;
            case "ENDATA":
                throw line.Problem("There is more after ENDATA. Remove it, or begin each such line with * to make it a comment.");
            case null or "NAME":
                throw line.Expected("a QPS or MPS file, which begins with NAME and ROWS");
            case var _ when line.Fields is [var word] && word.All(char.IsAsciiLetterUpper) && word.Length > 2:
                throw line.Problem($"{Quoted.Text(word)} is not a section. The sections are {string.Join(", ", Known)}.");
            case "ROWS":
                model.AddRow(line);
                break;
            case "COLUMNS":
                model.AddCoefficients(line);
                break;
            case "RHS" or "RANGES":
                model.AddRowValues(line, _section);
                break;
            case "BOUNDS":
                model.AddBound(line);
                break;
            default:
                model.AddCurvature(line, _section);
                break;
        }
    }
}

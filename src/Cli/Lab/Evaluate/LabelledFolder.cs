using Reefer.Models.Faults;
using Reefer.Models.Profiles;
using Reefer.Telemetry;
using Reefer.Telemetry.Files;
using Reefer.Telemetry.Files.Tables;
using Reefer.Telemetry.Files.Text;
using Reefer.Telemetry.Samples;

namespace Reefer.Cli.Lab.Evaluate;

/// <summary>A folder with a file of samples for each unit or run, and a truth.csv that says what was wrong with each.</summary>
/// <param name="everyRows">Of so many rows, the first is kept.</param>
/// <param name="note">Hears what was assumed about a file.</param>
internal sealed class LabelledFolder(UnitProfile profile, ReadOptions options, int everyRows, Action<string> note)
{
    private const int MostFiles = 100_000, LongestLevel = 60;

    public List<Subject> Read(string folder)
    {
        if (!Directory.Exists(folder))
        {
            throw new BadInputException($"{Quoted.Text(folder)} is not a folder. Give one with truth.csv and the files that it lists.");
        }

        using var file = new InputFile(Path.Combine(folder, "truth.csv"));
        var table = CsvTable.Open(file, cells => Column(cells, "file") >= 0 && Column(cells, "fault") >= 0 ? 2 : 0)
            ?? throw file.Problem("No line is a header with the columns \"file\" and \"fault\". \"level\" and \"onset\" may follow.");
        var labels = new Labels(table, options, file, note);
        var subjects = new OrderedDictionary<string, Subject>();
        foreach (var row in table.Rows)
        {
            var truth = labels.Read(row);
            var path = Path.Combine(folder, truth.Unit);
            var problem = !File.Exists(path) ? $"The folder holds no file {Quoted.Text(labels.Cell(row, "file"))}."
                : subjects.Count == MostFiles ? $"There are over {MostFiles} files. Evaluate fewer at a time."
                : !subjects.TryAdd(Path.GetFullPath(path), new Subject(truth, profile, Samples(path)))
                    ? $"{Quoted.Text(truth.Unit)} is listed twice. Give two faults in one cell, with + between them."
                    : null;
            if (problem is not null)
            {
                throw file.Problem(row.Line, problem);
            }
        }

        return subjects.Count > 0 ? [.. subjects.Values] : throw file.Problem("It lists no files.");
    }

    /// <summary>Read as they are asked for.</summary>
    public IEnumerable<Sample> Samples(string path)
    {
        var (rows, unit, last) = (0L, (string?)null, DateTimeOffset.MinValue);
        foreach (var (container, sample) in SampleFile.Read(path, options, note))
        {
            if (container != (unit ??= container) || sample.Time < last)
            {
                throw new BadInputException(container != unit
                    ? $"{path} holds more than one container. Give each its own file."
                    : $"{path}: the sample of {IsoTime.Format(sample.Time)} follows a later one. Sort the file, oldest first.");
            }

            last = sample.Time;
            if (rows++ % everyRows == 0)
            {
                yield return sample;
            }
        }
    }

    private static int Column(IReadOnlyList<string> cells, string name) =>
        cells.ToList().FindIndex(cell => cell.Equals(name, StringComparison.OrdinalIgnoreCase));

    private sealed class Labels(CsvTable table, ReadOptions options, InputFile file, Action<string> note)
    {
        private readonly TimeReader _onsets =
            new(table.Rows, Math.Max(Column(table.Header.Cells, "onset"), 0), options, file, new FileNotes(file, note));

        public string Cell(TableRow row, string name) => Column(table.Header.Cells, name) is >= 0 and var column ? row[column] : "";

        public Truth Read(TableRow row)
        {
            var (name, level) = (Cell(row, "file"), Cell(row, "level").ToLowerInvariant());
            if (level.Length > LongestLevel || (name + level).Any(char.IsControl))
            {
                throw file.Problem(row.Line, $"File and level must be plain text, and the level at most {LongestLevel} letters.");
            }

            List<Fault> faults =
            [
                .. Cell(row, "fault").Split('+', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                    .Select(fault => FaultNames.Find(fault) ?? throw file.Problem(
                        row.Line,
                        $"{Quoted.Text(fault)} is not a fault. Leave the cell empty for a healthy unit, or choose from "
                        + $"{string.Join(", ", Enum.GetValues<Fault>().Select(FaultNames.Of))}."))
                    .Distinct(),
            ];
            return new Truth(name, faults, level, faults.Count > 0 && Cell(row, "onset") != "" ? _onsets.Read(row, name) : null);
        }
    }
}

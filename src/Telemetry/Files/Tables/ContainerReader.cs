using Reefer.Telemetry.Files.Text;
using Reefer.Telemetry.Samples;

namespace Reefer.Telemetry.Files.Tables;

/// <summary>Says whose a row is. An ISO 6346 number gets its plain form; a test rig may have any other name.</summary>
internal sealed class ContainerReader(int? column, InputFile file, FileNotes notes)
{
    private const int LongestName = 64;
    private const int MostContainers = 500_000;

    private readonly Dictionary<string, (string Name, bool IsNumber)> _names = [];
    private bool? _named;

    /// <summary>Whether the rows that have been read name their containers.</summary>
    public bool AreNamed => _named == true;

    public string Read(in TableRow row)
    {
        var cell = column is { } index ? row[index] : "";
        _named ??= cell.Length > 0;
        if (_named != cell.Length > 0)
        {
            throw file.Problem(row.Line, "Some rows name their container and others do not. Fill in the container column, or delete it.");
        }

        if (!_names.TryGetValue(cell, out var known))
        {
            _names[cell] = known = Learn(cell, row.Line);
        }

        if (!known.IsNumber && cell.Length > 0)
        {
            notes.Count("A container that has no valid ISO 6346 number keeps its name as written", row.Line, cell);
        }

        return known.Name;
    }

    private (string Name, bool IsNumber) Learn(string cell, long line)
    {
        if (cell.Length > LongestName || cell.Any(char.IsControl))
        {
            throw file.Problem(line, $"{Quoted.Text(cell)} cannot name a container. Give one line of up to {LongestName} characters.");
        }

        if (_names.Count == MostContainers)
        {
            throw file.Problem(line, $"The file has more than {MostContainers} containers. Split it.");
        }

        var name = cell.Length > 0 ? cell : NameOfFile();
        return ContainerNumber.TryParse(name, out var number, out _) ? (number.Value, true) : (name, false);
    }

    private string NameOfFile()
    {
        var name = Path.GetFileName(file.Name);
        var stem = Path.GetFileNameWithoutExtension(name.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? name[..^3] : name);
        return stem.Length > 0 ? stem : name;
    }
}

using System.Collections.Frozen;
using Reefer.Telemetry.Files.Tables;
using Reefer.Telemetry.Files.Text;

namespace Reefer.Telemetry.Trips;

/// <summary>Which column of a file of trips holds what. Names are compared by their letters and digits, as those of samples are.</summary>
internal static class TripColumns
{
    public const string Container = "container", Start = "start", End = "end", Cargo = "cargo", CargoKg = "cargo_kg";
    public const string SetpointC = "setpoint_c", WorstAmbientC = "worst_ambient_c", Route = "route", Customer = "customer";
    public const string Waypoints = "waypoints";

    // Beside our own names, those that booking systems usually export.
    private static readonly FrozenDictionary<string, string> ByKey = new (string Name, string[] Others)[]
    {
        (Container, ["container number", "container no", "container id", "equipment reference"]),
        (Start, ["start date", "start time", "departure", "etd"]),
        (End, ["end date", "end time", "arrival", "eta"]),
        (Cargo, ["commodity"]),
        (CargoKg, ["weight kg", "cargo weight kg"]),
        (SetpointC, ["setpoint"]),
        (WorstAmbientC, ["worst ambient"]),
        (Route, []),
        (Waypoints, []),
        (Customer, ["shipper"]),
    }.SelectMany(column => column.Others.Append(column.Name), (column, name) => KeyValuePair.Create(SampleColumns.Key(name), column.Name))
        .ToFrozenDictionary();

    /// <summary>How many of the cells are known names; zero without a container and a start.</summary>
    public static int Recognize(IReadOnlyList<string> cells) =>
        cells.Select(NameOf).OfType<string>().ToList() is var names && names.Contains(Container) && names.Contains(Start) ? names.Count : 0;

    /// <summary>The column of each name that the header has.</summary>
    public static Dictionary<string, int> From(TableRow header, InputFile file, FileNotes notes)
    {
        Dictionary<string, int> columns = [];
        List<int> unknown = [];
        for (var column = 0; column < header.Width; column++)
        {
            if (NameOf(header[column]) is not { } name)
            {
                unknown.Add(column);
            }
            else if (!columns.TryAdd(name, column))
            {
                throw file.Problem(header.Line, $"Columns {columns[name] + 1} and {column + 1} both give {name}. Rename or delete one.");
            }
        }

        notes.LeftOut("Columns that are not known", header, unknown);
        return columns;
    }

    private static string? NameOf(string cell) => ByKey.GetValueOrDefault(SampleColumns.Key(cell));
}

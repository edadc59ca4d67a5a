using Reefer.Cloud.Server.Http.Exports;
using Reefer.Reports.Trips;
using Reefer.Telemetry;
using Reefer.Telemetry.Files;
using Reefer.Telemetry.Files.Text;

namespace Reefer.Cloud.Server.Http.Uploads;

/// <summary>An upload as the shared reader sees it, with messages that speak of the form.</summary>
internal sealed class UploadedReadings : IDisposable
{
    private const long MostCharacters = 2_000_000_000;

    private readonly ReadOptions _options;
    private readonly string? _container;

    /// <exception cref="BadInputException">A field is not known, or its value cannot be used.</exception>
    public UploadedReadings(Upload upload, CancellationToken stop)
    {
        // An option that is misspelt must not leave the file to be read without it.
        if (upload.FieldNames.Except(Fields.Keys).FirstOrDefault() is { } unknown)
        {
            throw new BadInputException($"{Quoted.Text(unknown)} is not a field of an upload. It has {string.Join(", ", Fields.Keys)}.");
        }

        string? Given(FileOption option) => upload.One(option.Field);
        var text = new ReadOptionText(
            Given(FileOption.DateOrder),
            Given(FileOption.Unit),
            Given(FileOption.Zone),
            Given(FileOption.Pressure),
            Given(FileOption.Sheet),
            upload.All(FileOption.Column.Field));
        (_options, _container) = ((text with { Words = OptionWords.Form }).Parse(), Given(FileOption.Container));
        Terms = ReportTerms.Parse(Given(ReportTerms.Setpoint), Given(ReportTerms.Tolerance), upload.All(FileOption.Treatment.Field));
        File = new InputFile(upload.Path, upload.Name) { Words = OptionWords.Form, MostCharacters = MostCharacters, Stop = stop };
    }

    /// <summary>Each with its description.</summary>
    public static OrderedDictionary<string, string> Fields { get; } = new()
    {
        [Upload.NameField] = "The file's name, for messages. One that is a container's number says whose the readings are.",
        [FileOption.Container.Field] = "Whose the readings are; of a file with several containers, which one to take.",
        [FileOption.DateOrder.Field] = "dmy, mdy or ymd, for dates like 03/04/2026.",
        [FileOption.Unit.Field] = "c or f, for all temperatures in the file.",
        [FileOption.Zone.Field] = "Of times that name none, like Europe/Copenhagen or UTC-05:00.",
        [FileOption.Pressure.Field] = "gauge or absolute.",
        [FileOption.Sheet.Field] = "The sheet of a workbook.",
        [FileOption.Column.Field] = "What a column holds, by name or number: Air 1=supply_c, 5=suction_psig, Spare=ignore. Repeatable.",
        [ReportTerms.Setpoint.Field] = "For a report: the booked temperature. The default is the file's own.",
        [ReportTerms.Tolerance.Field] = "For a report: how far from the set point an excursion begins. The default is 2.",
        [FileOption.Treatment.Field] = "For a report: a schedule of cold treatment as LIMIT_C:DAYS, like 1.67:16. Repeatable.",
    };

    public InputFile File { get; }

    public ReportTerms Terms { get; }

    /// <summary>What the last reading assumed or left out.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>Reads the file anew.</summary>
    public IEnumerable<Reading> Read(bool keepsAnyTemperature, Action<TableHead>? understood = null)
    {
        Notes.Clear();
        return ReadingFile.Read(File, _options with { KeepsAnyTemperature = keepsAnyTemperature }, Note, understood)
            .Select((reading, index) =>
                index < TripRecord.MostRows ? reading : throw File.Problem($"It has over {TripRecord.MostRows} rows. Split it."))
            .Of(_container, File, Note);
    }

    /// <summary>All are about the one file, so its name is taken off.</summary>
    public void Note(string note) => Notes.Add(note[File.About("").Length..]);

    public void Dispose() => File.Dispose();
}

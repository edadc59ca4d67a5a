using Reefer.Cloud.Core.Ingest;
using Reefer.Telemetry.Files;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Server.Http.Uploads;

/// <summary>What the reader has understood of a file, and what an import would leave out. Nothing is stored.</summary>
/// <param name="Containers">The first few. One that the file does not name is called after the file.</param>
/// <param name="Notes">What was assumed or left out.</param>
/// <param name="Rejected">Rows that an import would not store.</param>
/// <param name="ImportProblem">Why it cannot be imported as it is.</param>
internal sealed record UploadCheck(
    string Name,
    string? Sheet,
    long Rows,
    DateTimeOffset First,
    DateTimeOffset Last,
    int ContainerCount,
    IReadOnlyList<string> Containers,
    IReadOnlyList<CheckedColumn> Columns,
    IReadOnlyList<string> Notes,
    long Rejected,
    IReadOnlyList<string> Reasons,
    ImportProblem? ImportProblem)
{
    private const int MostContainersShown = 20;

    public static async Task<UploadCheck> OfAsync(UploadedReadings upload, SampleImport import, CancellationToken cancellation)
    {
        var (head, problem) = ((TableHead?)null, (ImportProblem?)null);
        var (rows, first, last) = (0L, DateTimeOffset.MaxValue, DateTimeOffset.MinValue);
        OrderedDictionary<string, ContainerNumber?> containers = [];
        Dictionary<int, Figures> figures = [];
        IEnumerable<(ContainerNumber, Sample)> Samples()
        {
            foreach (var reading in upload.Read(keepsAnyTemperature: true, understood => head = understood))
            {
                (rows, first, last) = (rows + 1, reading.Time < first ? reading.Time : first, reading.Time > last ? reading.Time : last);
                foreach (var (column, value) in reading.Columns.Zip(reading.Values).Where(pair => pair.Second is not null))
                {
                    figures[column.Index] = figures.GetValueOrDefault(column.Index, Figures.None).With(value.GetValueOrDefault());
                }

                if (!containers.TryGetValue(reading.Container, out var container))
                {
                    var refusal = reading.StoreProblem(OptionWords.Form);
                    problem ??= refusal is var (cause, option) ? new(cause, option.Field) : null;
                    containers[reading.Container] = container = refusal is null ? ContainerNumber.Parse(reading.Container) : null;
                }

                if (container is { } known)
                {
                    yield return (known, reading.ToSample());
                }
            }
        }

        var (rejected, reasons) = await import.CheckAsync(Samples(), cancellation);
        return new(
            upload.File.Name,
            head!.Sheet,
            rows,
            first,
            last,
            containers.Count,
            [.. containers.Keys.Take(MostContainersShown)],
            [.. head.Columns.Select((column, index) => figures.GetValueOrDefault(index, Figures.None).Of(column, index))],
            upload.Notes,
            rejected,
            reasons,
            problem);
    }

    private readonly record struct Figures(long Count, double Min, double Max, double Sum)
    {
        public static Figures None { get; } = new(0, double.MaxValue, double.MinValue, 0);

        public Figures With(double value) => new(Count + 1, Math.Min(Min, value), Math.Max(Max, value), Sum + value);

        public CheckedColumn Of(HeadColumn column, int index)
        {
            const int Longest = 100;
            static string Short(string text) => text.Length > Longest ? $"{text[..Longest]}…" : text;
            var any = Count > 0;
            double? Shown(double value) => any ? Math.Round(value, 3) + 0.0 : null;
            return new(
                index + 1,
                Short(column.Name),
                Short(column.Example),
                column.Meaning,
                column.Value?.Unit?.Label,
                column.Value is null ? null : Count,
                Shown(Min),
                Shown(Max),
                Shown(Sum / Count));
        }
    }
}

/// <summary>A column of the file. Its figures are in the unit of its channel, such as °C or bar absolute.</summary>
/// <param name="Number">From 1.</param>
/// <param name="Meaning">A channel, time, container, or temperature for one that only a report takes. Null if it is left out.</param>
/// <param name="WrittenUnit">The one that its numbers are read in.</param>
internal sealed record CheckedColumn(
    int Number, string Name, string Example, string? Meaning, string? WrittenUnit, long? Readings, double? Min, double? Max, double? Mean);

/// <param name="Field">The one of the form that settles it.</param>
internal sealed record ImportProblem(string Detail, string Field);

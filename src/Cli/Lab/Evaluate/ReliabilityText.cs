namespace Reefer.Cli.Lab.Evaluate;

/// <summary>Several rankers' calibration as one table.</summary>
internal static class ReliabilityText
{
    public static void Write(TextWriter text, string title, IEnumerable<(string Name, Reliability? Reliability)> rows) => TextTable.Write(
        text,
        $"{title}. For each band: how many, their mean confidence, and the share that was right.",
        ["Ranker", .. Reliability.Floors.Select(floor => $"From {floor}"), "Calibration error", "Brier"],
        from row in rows
        let found = row.Reliability
        where found is not null
        select (object?[])
        [
            row.Name,
            .. Reliability.Floors.Select(floor => found.Bands.FirstOrDefault(band => band.From == floor) is { } band
                ? $"{band.Count}: {band.MeanConfidence:F2}, {band.ShareRight:F2}"
                : null),
            $"{found.CalibrationError:F3}",
            $"{found.Brier:F3}",
        ]);
}

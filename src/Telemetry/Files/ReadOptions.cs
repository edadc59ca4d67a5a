namespace Reefer.Telemetry.Files;

/// <summary>What the user says about a file where the file itself does not. Null leaves it to the file.</summary>
/// <param name="DateOrder">For dates like 03/04/2026.</param>
/// <param name="Unit">Of all temperatures in the file.</param>
/// <param name="Zone">Of the times that name none.</param>
internal sealed record ReadOptions(DateOrder? DateOrder = null, TemperatureUnit? Unit = null, TimeZoneInfo? Zone = null)
{
    /// <summary>Whether the file's pressures are over that of the atmosphere.</summary>
    public bool? IsGauge { get; init; }

    /// <summary>The name of a workbook's sheet.</summary>
    public string? Sheet { get; init; }

    public IReadOnlyList<ColumnChoice> Columns { get; init; } = [];

    /// <summary>Whether temperatures that a sample has no channel for are read too, as a report wants them.</summary>
    public bool KeepsAnyTemperature { get; init; }
}

/// <param name="Column">Its name in the file, or its number from 1.</param>
/// <param name="Meaning">A name that the reader knows, such as supply_f, or <see cref="Ignore"/>.</param>
internal sealed record ColumnChoice(string Column, string Meaning)
{
    public const string Ignore = "ignore";
}

internal enum DateOrder
{
    Dmy,
    Mdy,
    Ymd,
}

internal enum TemperatureUnit
{
    Celsius,
    Fahrenheit,
}

using System.Security;
using Reefer.Telemetry.Files.Tables;

namespace Reefer.Telemetry.Files;

/// <summary>The options that say how to read a file, as a user types them.</summary>
/// <param name="Columns">Each like <c>Tsup=supply_c</c>.</param>
internal sealed record ReadOptionText(
    string? DateOrder = null,
    string? Unit = null,
    string? Zone = null,
    string? Pressure = null,
    string? Sheet = null,
    IReadOnlyList<string>? Columns = null)
{
    public OptionWords Words { get; init; }

    /// <exception cref="BadInputException">A value is not one that its option takes.</exception>
    public ReadOptions Parse() => new(ParseDateOrder(DateOrder), ParseUnit(Unit), Zone is null ? null : ParseZone(Zone))
    {
        IsGauge = Pressure?.ToUpperInvariant() switch
        {
            null => null,
            "GAUGE" => true,
            "ABSOLUTE" => false,
            _ => throw Words.Problem(
                FileOption.Pressure, $"{Quoted.Text(Pressure)} is not a kind of pressure. Give gauge or absolute."),
        },
        Sheet = Sheet,
        Columns = Columns is [_, ..] ? [.. Columns.Select(ParseColumn)] : Array.Empty<ColumnChoice>(),
    };

    private TimeZoneInfo ParseZone(string text)
    {
        try
        {
            return WrittenZone.Parse(text) ?? TimeZoneInfo.FindSystemTimeZoneById(text);
        }
        catch (Exception cause) when (cause is TimeZoneNotFoundException or InvalidTimeZoneException or SecurityException)
        {
            throw Words.Problem(
                FileOption.Zone,
                $"{Quoted.Text(text)} is not a zone that this machine knows. "
                + "Give a name like Europe/Copenhagen, or an offset like UTC-05:00.",
                cause);
        }
    }

    private DateOrder? ParseDateOrder(string? text) => text?.ToUpperInvariant() switch
    {
        null => null,
        "DMY" => Files.DateOrder.Dmy,
        "MDY" => Files.DateOrder.Mdy,
        "YMD" => Files.DateOrder.Ymd,
        _ => throw Words.Problem(FileOption.DateOrder, $"{Quoted.Text(text)} is not an order. Give dmy, mdy or ymd."),
    };

    private TemperatureUnit? ParseUnit(string? text) => text?.ToUpperInvariant() switch
    {
        null => null,
        "C" => TemperatureUnit.Celsius,
        "F" => TemperatureUnit.Fahrenheit,
        _ => throw Words.Problem(FileOption.Unit, $"{Quoted.Text(text)} is not a unit of temperature. Give c or f."),
    };

    private ColumnChoice ParseColumn(string text) => text.LastIndexOf('=') is > 0 and var at && at < text.Length - 1
        ? new(text[..at].Trim(), text[(at + 1)..].Trim())
        : throw Words.Problem(
            FileOption.Column, $"{Quoted.Text(text)} is not a column and its meaning. Give one like \"Air 1=supply_c\".");
}

using System.Text.Json;

namespace Reefer.Edge.Drivers.Positions;

/// <summary>Reads the TPV reports of gpsd's JSON protocol.</summary>
internal static class Gpsd
{
    public const int UsualPort = 2947;

    /// <summary>gpsd sends nothing until it is asked.</summary>
    public static ReadOnlySpan<byte> Watch => "?WATCH={\"enable\":true,\"json\":true};\n"u8;

    /// <summary>Null for any other report, and for one that is damaged.</summary>
    public static Fix? Read(string line)
    {
        try
        {
            // Mode 2 and 3 are a fix. Status 5 is dead reckoning, and 8 a simulation.
            return JsonSerializer.Deserialize<Report>(line, JsonSerializerOptions.Web) switch
            {
                not { Class: "TPV" } => null,
                { Mode: < 2 } or { Status: 5 or 8 } => new Fix(null),
                { Lat: >= -90 and <= 90 and { } latitude, Lon: >= -180 and <= 180 and { } longitude } report =>
                    new Fix((latitude, longitude), report.Time ?? ""),
                _ => null,
            };
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private sealed record Report(string? Class, int Mode, int? Status, string? Time, double? Lat, double? Lon);
}

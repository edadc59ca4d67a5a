using System.Text.Json;
using Reefer.Telemetry;

namespace Reefer.Cloud.Core.Forecasts.Weather;

/// <summary>Reads what Open-Meteo answers. It goes by the units and the zone that the reply states, whatever was asked for.</summary>
internal static class OpenMeteoReply
{
    public const string Variable = "temperature_2m";

    // Sixteen days ahead and one behind.
    private const int MostHours = 17 * 24;

    // Beyond the records of the Earth's weather.
    private const double ColdestC = -95, HottestC = 65;

    /// <returns>One for each place, in the order of the request.</returns>
    /// <exception cref="InvalidDataException">It is no forecast for that many places. The message holds none of its text.</exception>
    public static IReadOnlyList<CellWeather> Read(ReadOnlyMemory<byte> body, int places, DateTimeOffset now)
    {
        try
        {
            using var reply = JsonDocument.Parse(body);
            var root = reply.RootElement;
            List<JsonElement> all = root.ValueKind == JsonValueKind.Array ? [.. root.EnumerateArray()] : [root];
            return all.Count == places
                ? [.. all.Select(place => Read(place, now))]
                : throw new InvalidDataException($"Its reply holds {all.Count} places, and {places} were asked for.");
        }
        catch (Exception problem)
            when (problem is JsonException or KeyNotFoundException or InvalidOperationException or FormatException or ArgumentException)
        {
            throw new InvalidDataException($"Its reply is not JSON with hourly.time and hourly.{Variable}. Check the address.");
        }
    }

    /// <summary>What an error's body gives as its cause; empty if it gives none.</summary>
    public static string Reason(ReadOnlyMemory<byte> body)
    {
        try
        {
            using var reply = JsonDocument.Parse(body);
            return reply.RootElement.GetProperty("reason").GetString() ?? "";
        }
        catch (Exception problem) when (problem is JsonException or KeyNotFoundException or InvalidOperationException)
        {
            return "";
        }
    }

    private static CellWeather Read(JsonElement place, DateTimeOffset now)
    {
        var unit = place.GetProperty("hourly_units").GetProperty(Variable).GetString();
        var offsetS = place.TryGetProperty("utc_offset_seconds", out var offset) ? offset.GetInt32() : 0;
        var hourly = place.GetProperty("hourly");
        var times = hourly.GetProperty("time").EnumerateArray().Select(time => TimeOf(time, offsetS)).ToList();
        var values = hourly.GetProperty(Variable);
        if (unit is not ("°C" or "°F"))
        {
            throw new InvalidDataException("Its temperatures are in neither °C nor °F.");
        }

        if (times.Count is 0 or > MostHours || values.GetArrayLength() != times.Count
            || times.Index().Any(time => time.Item - times[0] != TimeSpan.FromHours(time.Index)))
        {
            throw new InvalidDataException($"Its reply does not give one temperature for each of up to {MostHours} hours in a row.");
        }

        return new CellWeather(now, times[0], [.. values.EnumerateArray().Select(value => Celsius(value, isFahrenheit: unit == "°F"))]);
    }

    // Seconds since 1970 are in UTC. A written time is local, at one offset throughout.
    private static DateTimeOffset TimeOf(JsonElement time, int offsetS) =>
        time.ValueKind == JsonValueKind.Number ? DateTimeOffset.FromUnixTimeSeconds(time.GetInt64())
        : IsoTime.TryParse(time.GetString(), out var local) ? local.AddSeconds(-offsetS)
        : throw new FormatException();

    private static double? Celsius(JsonElement value, bool isFahrenheit) =>
        value.ValueKind != JsonValueKind.Null
        && (isFahrenheit ? (value.GetDouble() - 32) / 1.8 : value.GetDouble()) is > ColdestC and < HottestC and var celsius
            ? Math.Round(celsius, 1)
            : null;
}

using System.Globalization;
using Reefer.Telemetry;

namespace Reefer.Cloud.Core.Forecasts.Weather;

/// <summary>Where Open-Meteo is, and how much may be asked of it. It is no record, so that printing it shows no key.</summary>
internal sealed class WeatherService
{
    public const string UrlVariable = "REEFER_WEATHER_URL", KeyVariable = "REEFER_WEATHER_KEY", LimitsVariable = "REEFER_WEATHER_LIMITS";

    private const int LongestKey = 200;

    public required Uri Address { get; init; }

    public string? Key { get; init; }

    public CallLimits Limits { get; init; } = CallLimits.Free;

    /// <summary>For timeouts and the waits between tries, which do not go by a fleet's accelerated clock.</summary>
    public TimeProvider NetworkClock { get; init; } = TimeProvider.System;

    /// <summary>Before the second try. It doubles for the third.</summary>
    public TimeSpan RetryDelay { get; init; } = TimeSpan.FromSeconds(1);

    /// <summary>
    /// From the settings, which <paramref name="url"/> and <paramref name="limits"/> override. Null when there is no address.
    /// </summary>
    /// <param name="setting">Gives an environment variable or a function app's setting.</param>
    /// <exception cref="BadInputException">A setting cannot be used. The message repeats none, as any might hold the key.</exception>
    public static WeatherService? Read(Func<string, string?> setting, string? url = null, string? limits = null)
    {
        string? Setting(string name) => setting(name)?.Trim() is { Length: > 0 } value ? value : null;

        if ((url ?? Setting(UrlVariable)) is not { } text)
        {
            return limits is null ? null : throw new BadInputException($"--weather-limits needs --weather-url or {UrlVariable}.");
        }

        if (!Uri.TryCreate(text, UriKind.Absolute, out var address) || address.Scheme is not ("http" or "https")
            || address.UserInfo.Length + address.Query.Length + address.Fragment.Length > 0)
        {
            throw new BadInputException(
                "The weather service's address must be like https://api.open-meteo.com/v1/forecast, with no query. "
                + $"A key goes in {KeyVariable}.");
        }

        var key = Setting(KeyVariable);
        if (key is not null && (key.Length > LongestKey || key.AsSpan().ContainsAnyExceptInRange('!', '~')))
        {
            throw new BadInputException($"{KeyVariable} must be one word of up to {LongestKey} ASCII characters.");
        }

        if (key is not null && address is { Scheme: "http", IsLoopback: false })
        {
            throw new BadInputException($"The key in {KeyVariable} would cross the network in the clear. Give an address with https.");
        }

        return new WeatherService
        {
            Address = address.AbsolutePath == "/" ? new Uri(address, "v1/forecast") : address,
            Key = key,
            Limits = (limits ?? Setting(LimitsVariable)) is { } given ? CallLimits.Parse(given) : CallLimits.Free,
        };
    }
}

/// <summary>The most calls in a minute, an hour and a day.</summary>
internal sealed record CallLimits(int Minute, int Hour, int Day)
{
    private const int Most = 100_000_000;

    /// <summary>Those of Open-Meteo without a key.</summary>
    public static CallLimits Free { get; } = new(600, 5000, 10_000);

    public static CallLimits Parse(string text) =>
        text.Split(',', StringSplitOptions.TrimEntries).Select(Count).ToList() is [> 0 and var minute, > 0 and var hour, > 0 and var day]
            ? new(minute, hour, day)
            : throw new BadInputException(
                $"The weather service's limits must be its calls a minute, an hour and a day, each from 1 to {Most}, like 600,5000,10000.");

    private static int Count(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var count) && count <= Most ? count : 0;
}

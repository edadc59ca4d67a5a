using System.CommandLine;
using Reefer.Cloud.Core.Forecasts.Weather;

namespace Reefer.Cli.Shore;

/// <summary>
/// The options of <c>reefer serve</c> that switch on forecasts from Open-Meteo. The key has none, to keep it out of process lists.
/// </summary>
internal sealed class WeatherOptions
{
    private readonly Option<string> _url = new("--weather-url")
    {
        Description = $"Get forecasts from this Open-Meteo, which reveals positions. A key goes in {WeatherService.KeyVariable}.",
        HelpName = "URL",
    };

    private readonly Option<string> _limits = new("--weather-limits")
    {
        Description = "The most calls to it in a minute, an hour and a day; 600,5000,10000 unless given.",
        HelpName = "M,H,D",
    };

    public void AddTo(Command command)
    {
        command.Add(_url);
        command.Add(_limits);
    }

    /// <inheritdoc cref="WeatherService.Read"/>
    public WeatherService? Read(ParseResult parsed) =>
        WeatherService.Read(Environment.GetEnvironmentVariable, parsed.GetValue(_url), parsed.GetValue(_limits));
}

using System.Collections.Frozen;
using Reefer.Telemetry.Samples;

namespace Reefer.Telemetry.Files.Columns;

internal enum Quantity
{
    None,
    Temperature,
    Pressure,
    Power,
    Energy,
    Share,
    Frequency,
}

/// <summary>A unit in which files give a quantity, and the way from it to the one that a channel is kept in.</summary>
/// <param name="Symbol">As it may follow a number, without a degree sign.</param>
internal sealed record WrittenUnit(Quantity Quantity, string Symbol, double Scale = 1, double Zero = 0)
{
    private const double AtmosphereBar = 1.01325;

    public static WrittenUnit Celsius { get; } = new(Quantity.Temperature, "C");

    public static WrittenUnit Fahrenheit { get; } = new(Quantity.Temperature, "F", 1 / 1.8, 32);

    public static WrittenUnit Kelvin { get; } = new(Quantity.Temperature, "K", 1, 273.15);

    private static FrozenDictionary<string, WrittenUnit> ByWord { get; } = Words().ToFrozenDictionary(pair => pair.Word, pair => pair.Unit);

    /// <summary>Of a pressure; null where the unit does not say.</summary>
    public bool? IsGauge { get; init; }

    public string Label => this == Celsius || this == Fahrenheit ? $"°{Symbol}" : IsGauge == true ? $"{Symbol} gauge" : Symbol;

    /// <param name="word">In lower case.</param>
    public static WrittenUnit? Named(string word) => ByWord.GetValueOrDefault(word);

    /// <summary>The one that the channel is kept in; null for a plain number.</summary>
    public static WrittenUnit? Of(ChannelInfo info) => Named(info.Name.Split('_')[^1]);

    public static WrittenUnit? Of(TemperatureUnit? unit) => unit is null ? null : unit == TemperatureUnit.Celsius ? Celsius : Fahrenheit;

    public double ToOurs(double value) => ((value - Zero) * Scale) + (IsGauge == true ? AtmosphereBar : 0);

    private static IEnumerable<(string Word, WrittenUnit Unit)> Words()
    {
        WrittenUnit[] pressures =
        [
            new(Quantity.Pressure, "bar"), new(Quantity.Pressure, "mbar", 0.001), new(Quantity.Pressure, "psi", 0.0689475729),
            new(Quantity.Pressure, "kPa", 0.01), new(Quantity.Pressure, "MPa", 10),
        ];
        (string Words, WrittenUnit Unit)[] units =
        [
            ("c degc oc celsius celcius centigrade", Celsius), ("f degf fahrenheit", Fahrenheit), ("k kelvin", Kelvin),
            ("w watt watts", new(Quantity.Power, "W")), ("kw", new(Quantity.Power, "kW", 1000)),
            ("kwh", new(Quantity.Energy, "kWh")), ("wh", new(Quantity.Energy, "Wh", 0.001)),
            ("pct percent", new(Quantity.Share, "%")), ("hz", new(Quantity.Frequency, "Hz")),
            .. pressures.Select(unit => (unit.Symbol, unit)),
            .. pressures.Select(unit => (unit.Symbol + "a", unit with { IsGauge = false })),
            .. pressures.Select(unit => (unit.Symbol + "g", unit with { IsGauge = true })),
        ];
        return units.SelectMany(entry => entry.Words.ToLowerInvariant().Split(' '), (entry, word) => (word, entry.Unit));
    }
}

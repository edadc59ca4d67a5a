using System.Collections.Frozen;

namespace Reefer.Telemetry.Samples;

/// <summary>A channel's name in files and JSON, the decimals that are kept, and the values that a sensor could report.</summary>
internal sealed record ChannelInfo(Channel Channel, string Name, int Decimals, double Minimum, double Maximum)
{
    public const int Count = 43;

    /// <summary>Every channel, in the order of its number.</summary>
    public static IReadOnlyList<ChannelInfo> All { get; } =
    [
        Temperature(Channel.SetpointC, "setpoint_c"),
        Temperature(Channel.SupplyC, "supply_c"),
        Temperature(Channel.ReturnC, "return_c"),
        Temperature(Channel.AmbientC, "ambient_c"),
        Temperature(Channel.SuctionC, "suction_c"),
        new(Channel.DischargeC, "discharge_c", 2, -100, 250),
        Temperature(Channel.LiquidC, "liquid_c"),
        Temperature(Channel.EvaporatorC, "evaporator_c"),
        new(Channel.SuctionBar, "suction_bar", 3, 0, 200),
        new(Channel.DischargeBar, "discharge_bar", 3, 0, 200),
        new(Channel.CompressorHz, "compressor_hz", 2, 0, 500),
        Percentage(Channel.ExpansionPct, "expansion_pct"),
        Percentage(Channel.EconomizerPct, "economizer_pct"),
        Percentage(Channel.HeaterPct, "heater_pct"),
        new(Channel.CondenserFan, "condenser_fan", 0, 0, 2),
        new(Channel.EvaporatorFan, "evaporator_fan", 0, 0, 2),
        new(Channel.Defrost, "defrost", 0, 0, 1),
        new(Channel.Mains, "mains", 0, 0, 1),
        new(Channel.Door, "door", 0, 0, 1),
        new(Channel.PowerW, "power_w", 2, 0, 1e6),
        new(Channel.EnergyKwh, "energy_kwh", 2, 0, 1e8),
        Temperature(Channel.Cargo1C, "cargo1_c"),
        Temperature(Channel.Cargo2C, "cargo2_c"),
        Temperature(Channel.Cargo3C, "cargo3_c"),
        Percentage(Channel.HumidityPct, "humidity_pct"),
        new(Channel.Latitude, "latitude", 5, -90, 90),
        new(Channel.Longitude, "longitude", 5, -180, 180),
        Temperature(Channel.CargoEstimateC, "cargo_estimate_c"),
        new(Channel.CoolingRequestW, "cooling_request_w", 2, -1e6, 1e6),
        Temperature(Channel.CommandedSetpointC, "commanded_setpoint_c"),
        .. Zone.All.SelectMany(zone => (ChannelInfo[])
        [
            Temperature(zone.AirC, $"zone{zone.Number}_air_c"),
            Temperature(zone.SetpointC, $"zone{zone.Number}_setpoint_c"),
            new(zone.On, $"zone{zone.Number}_on", 0, 0, 1),
        ]),
        new(Channel.UnitKind, "unit_kind", 0, 0, 15),
    ];

    public static IReadOnlyList<Channel> CargoProbes { get; } = [Channel.Cargo1C, Channel.Cargo2C, Channel.Cargo3C];

    private static readonly FrozenDictionary<string, ChannelInfo> ByName = All.ToFrozenDictionary(info => info.Name);

    /// <summary>Ten to the power of <see cref="Decimals"/>: a value times this is a whole number.</summary>
    public double Scale { get; } = Math.Pow(10, Decimals);

    public static ChannelInfo Of(Channel channel) => All[(int)channel];

    public static ChannelInfo? Named(string name) => ByName.GetValueOrDefault(name);

    /// <summary>Rounds to the decimals that are kept. Adding zero turns −0 into 0.</summary>
    public double Round(double value) => (Math.Round(value * Scale, MidpointRounding.AwayFromZero) / Scale) + 0.0;

    public bool Allows(double value) => value >= Minimum && value <= Maximum;

    private static ChannelInfo Temperature(Channel channel, string name) => new(channel, name, 2, -100, 150);

    private static ChannelInfo Percentage(Channel channel, string name) => new(channel, name, 2, 0, 100);
}

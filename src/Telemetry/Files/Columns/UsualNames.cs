using System.Collections.Frozen;
using Reefer.Telemetry.Samples;

namespace Reefer.Telemetry.Files.Columns;

/// <summary>What controllers' downloads and portals call our channels.</summary>
internal static class UsualNames
{
    // They say nothing of which channel it is. "Air" is one of them only after "discharge air" has been looked for.
    private static readonly FrozenSet<string> Fillers = FrozenSet.Create(
        "temp", "temperature", "temperatur", "t", "tmp", "air", "sensor", "deg", "degrees", "actual", "measured", "value", "line", "gas",
        "pressure", "press", "pres", "p", "position", "opening", "state", "status", "duty", "relative", "gps", "total", "in");

    private static readonly ILookup<string, ChannelInfo> ByWords = new (Channel Channel, string Names)[]
    {
        (Channel.SetpointC, "setpoint set sp setp setpt tset target sollwert"),
        (Channel.SupplyC, "supply sup tsup delivery dischargeair sat sts srs ss zuluft supply1 tsup1 sup1"),
        (Channel.ReturnC, "return ret tret rtn rat rts rrs rs return1"),
        (Channel.AmbientC, "ambient amb tamb ambs outside outdoor oat"),
        (Channel.SuctionC, "suction suct suc tsuc cpss compressorsuction"),
        (Channel.DischargeC, "discharge disch dis tdis cpds compressordischarge"),
        (Channel.LiquidC, "liquid liq"),
        (Channel.EvaporatorC, "evaporator evap tevap dts coil evaporatorcoil evapcoil"),
        (Channel.SuctionBar, "suction suct suc psuc spt lp low lowside compressorsuction"),
        (Channel.DischargeBar, "discharge disch dis pdis dpt hp high highside head compressordischarge"),
        (Channel.CompressorHz, "compressor compressorspeed compressorfrequency compressorfreq compspeed compfreq fcpr"),
        (Channel.ExpansionPct, "expansion expansionvalve expvalve eev exv vexp"),
        (Channel.EconomizerPct, "economizer economizervalve economiser economiservalve ecovalve veco"),
        (Channel.HeaterPct, "heater heat heating hevap"),
        (Channel.CondenserFan, "condenserfan condfan condenserfanspeed mcond"),
        (Channel.EvaporatorFan, "evaporatorfan evapfan evaporatorfanspeed mevap"),
        (Channel.Defrost, "defrost defrosting defrostactive defroston"),
        (Channel.Mains, "mains mainspower mainson poweron powersupply"),
        (Channel.Door, "door dooropen"),
        (Channel.PowerW, "power powerconsumption powerdraw activepower"),
        (Channel.EnergyKwh, "energy energyconsumption consumption"),
        (Channel.Cargo1C, "cargo cargo1 cargoprobe cargoprobe1 usda1 pulp pulp1 probe1"),
        (Channel.Cargo2C, "cargo2 cargoprobe2 usda2 pulp2 probe2"),
        (Channel.Cargo3C, "cargo3 cargoprobe3 usda3 pulp3 probe3"),
        (Channel.HumidityPct, "humidity rh relhum humi hum humidityrh humirh"),
        (Channel.Latitude, "latitude lat"),
        (Channel.Longitude, "longitude lon long lng"),
        (Channel.CargoEstimateC, "cargoestimate"),
        (Channel.CoolingRequestW, "coolingrequest"),
        (Channel.CommandedSetpointC, "commandedsetpoint"),
    }.Concat(Zone.All.SelectMany(NamesOf))
        .SelectMany(entry => entry.Names.Split(' '), (entry, name) => (Name: name, Info: ChannelInfo.Of(entry.Channel)))
        .ToLookup(entry => entry.Name, entry => entry.Info);

    /// <summary>The channels that a heading may mean. "Suction" alone is two; a unit or a word like "pressure" leaves one.</summary>
    public static List<ChannelInfo> Of(ColumnName name)
    {
        var quantity = name.Unit?.Quantity
            ?? (name.Has("pressure", "press", "pres", "p") ? Quantity.Pressure : name.IsTemperature ? Quantity.Temperature : Quantity.None);
        var key = name.Has("discharge") && name.Has("air")
            ? "dischargeair"
            : string.Concat(name.Words.Where(word => !Fillers.Contains(word) || (word == "air" && name.Has("zone"))));
        return [.. ByWords[key].Concat(ByWords[WithoutFiller(key)]).Distinct()
            .Where(info => quantity == Quantity.None ? key is not ("low" or "high") : WrittenUnit.Of(info)?.Quantity == quantity)];
    }

    public static bool IsContainer(ColumnName name) =>
        string.Concat(name.Words) is "container" or "containerid" or "containerno" or "containernr" or "containernumber"
            or "equipmentreference" or "equipmentnumber";

    // A bare "Zone 1" is left to the loggers, which name their probes so.
    private static (Channel Channel, string Names)[] NamesOf(Zone zone) =>
    [
        (zone.AirC, $"zone{zone.Number}air zone{zone.Number}return zone{zone.Number}returnair"),
        (zone.SetpointC, $"zone{zone.Number}setpoint zone{zone.Number}sp"),
    ];

    // Words that are run together in one case, as in SUPPLYTEMP.
    private static string WithoutFiller(string key) =>
        ((string[])["airtemperature", "airtemp", "temperature", "temp"]).FirstOrDefault(end => key.EndsWith(end, StringComparison.Ordinal))
            is { } filler ? key[..^filler.Length] : key;
}

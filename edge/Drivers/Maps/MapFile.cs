using System.Text.Json;
using Reefer.Edge.Configuration;
using Reefer.Edge.Drivers.Modbus;
using Reefer.Telemetry;
using Reefer.Telemetry.Samples;

namespace Reefer.Edge.Drivers.Maps;

/// <summary>Reads a register map. Whatever is wrong in it is reported with the file and the key.</summary>
internal static class MapFile
{
    public const string BuiltInName = "reefer-twin";

    private const int Version = 1;
    private const int MostKb = 64;

    private static readonly Channel[] AgentsOwn = [Channel.CargoEstimateC, Channel.CoolingRequestW, Channel.CommandedSetpointC];
    private static readonly ChannelInfo[] Readable = [.. ChannelInfo.All.ExceptBy(AgentsOwn, info => info.Channel)];

    public static string BuiltInText
    {
        get
        {
            using var reader = new StreamReader(typeof(MapFile).Assembly.GetManifestResourceStream($"{BuiltInName}.json")!);
            return reader.ReadToEnd();
        }
    }

    public static RegisterMap BuiltIn =>
        Read(new ConfigSection(JsonElement.Parse(BuiltInText, new() { CommentHandling = JsonCommentHandling.Skip }), BuiltInName));

    /// <param name="located">Makes a path a full one.</param>
    /// <exception cref="BadInputException">The file cannot be read, or is no sound map.</exception>
    public static RegisterMap Load(string nameOrPath, Func<string, string>? located = null)
    {
        var path = located?.Invoke(nameOrPath) ?? nameOrPath;
        return nameOrPath == BuiltInName ? BuiltIn : Read(new ConfigSection(JsonFile.ReadObject(path, "register map", MostKb), path));
    }

    private static RegisterMap Read(ConfigSection root)
    {
        root.AllowVersions(Version);
        root.AllowOnly("version", "readings", "status", "override", "control", "largest_gap", "most_registers");
        var points = new PointReader();
        var map = new RegisterMap(ReadReadings(root, points))
        {
            LargestGap = root.Has("largest_gap") ? root.Whole("largest_gap", 0, Protocol.MostRead) : 0,
            MostRegisters = root.Has("most_registers") ? root.Whole("most_registers", 2, Protocol.MostRead) : Protocol.MostRead,
            Override = root.Has("override") ? ReadOverride(root.Section("override"), points) : null,
            Control = root.Has("control") ? ReadControl(root.Section("control"), points) : null,
        };
        if (!root.Has("status"))
        {
            return map;
        }

        var status = root.Section("status");
        status.AllowOnly("counter", "in_charge");
        return map with
        {
            Counter = status.Has("counter") ? points.Read(status, "counter") : null,
            InCharge = status.Has("in_charge") ? points.Read(status, "in_charge", states: 3) : null,
        };
    }

    private static Dictionary<Channel, Point> ReadReadings(ConfigSection root, PointReader points)
    {
        var section = root.Section("readings");
        section.AllowOnly([.. Readable.Select(info => info.Name)]);
        var readings = Readable.Where(info => section.Has(info.Name)).ToDictionary(
            info => info.Channel,
            info => info.Channel == Channel.SetpointC && (root.Has("override") || root.Has("control"))
                ? points.Written(section, info.Name, Setpoint.MinimumC, Setpoint.MaximumC)
                : points.Read(section, info.Name, states: info.Decimals == 0 ? (int)info.Maximum + 1 : 0));
        if (readings.Count == 0)
        {
            throw root.Wrong("readings", "It is empty. Add at least one value to read.");
        }

        // A unit that is left to itself holds its own set point, so an agent that steers must keep that one right.
        var steers = root.Has("override") || root.Has("control");
        return steers && !readings.ContainsKey(Channel.SetpointC)
            ? throw section.Wrong("setpoint_c", "It is missing. A map with override or control needs the unit's own set point.")
            : steers && !readings.ContainsKey(Channel.SupplyC) && !readings.ContainsKey(Channel.ReturnC)
            ? throw root.Wrong("readings", "A map with override or control needs supply_c or return_c.")
            : readings;
    }

    private static OverridePoints ReadOverride(ConfigSection section, PointReader points)
    {
        section.AllowOnly("setpoint_c", "fan_mode", "expires_s");
        return new OverridePoints(
            points.Written(section, "setpoint_c", Setpoint.MinimumC, Setpoint.MaximumC),
            points.Written(section, "fan_mode", states: 2),
            points.Timer(section, "expires_s", ModbusDriver.OverrideS));
    }

    private static ControlPoints ReadControl(ConfigSection section, PointReader points)
    {
        const double UsualTopHz = 120;
        Point? Percent(string key) => section.Has(key) ? points.Written(section, key, 0, 100) : null;

        section.AllowOnly(
            "compressor_hz", "expansion_pct", "economizer_pct", "heater_pct", "condenser_fan", "evaporator_fan", "condenser_fan_pct",
            "evaporator_fan_pct", "defrost", "heartbeat_s");
        return new ControlPoints(
            points.Written(section, "compressor_hz", 0, UsualTopHz),
            Percent("expansion_pct"),
            Percent("economizer_pct"),
            points.Written(section, "condenser_fan", states: 3),
            points.Written(section, "evaporator_fan", states: 3),
            Percent("condenser_fan_pct"),
            Percent("evaporator_fan_pct"),
            Percent("heater_pct"),
            section.Has("defrost") ? points.Written(section, "defrost", states: 2) : null,
            points.Timer(section, "heartbeat_s", ModbusDriver.HeartbeatS));
    }
}

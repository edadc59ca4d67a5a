using Reefer.Edge.Drivers.Maps;

namespace Reefer.Edge.Tests.Drivers.Maps;

internal static class Map
{
    /// <summary>Another make: every table, type and byte order, Fahrenheit and gauge pressure, and a timer apart from its values.</summary>
    public const string Foreign = """
        {
          "version": 1,
          "readings": {
            "setpoint_c": {"table": "holding", "address": 100, "type": "int16", "scale": 0.1},
            "supply_c": {"table": "input", "address": 0, "type": "float32", "order": "CDAB"},
            "return_c": {"table": "input", "address": 2, "type": "float32", "order": "DCBA"},
            "ambient_c": {"table": "input", "address": 4, "type": "int16", "order": "BA", "scale": 0.0555555556, "offset": -17.7777778},
            "cargo1_c": {"table": "input", "address": 5, "type": "int16", "scale": 0.1, "no_value": [32767, -9999]},
            "suction_bar": {"table": "input", "address": 6, "type": "int32", "order": "BADC", "scale": 0.00001, "offset": 1.013},
            "energy_kwh": {"table": "input", "address": 8, "type": "uint32", "order": "ABCD", "scale": 0.1},
            "evaporator_fan": {"table": "input", "address": 10, "type": "uint16", "codes": [10, 30, 20]},
            "defrost": {"table": "input", "address": 11, "type": "uint16", "bit": 9},
            "mains": {"table": "coil", "address": 7},
            "door": {"table": "discrete", "address": 3, "codes": [1, 0]}
          },
          "override": {
            "expires_s": {"table": "holding", "address": 102, "type": "uint16", "scale": 60},
            "setpoint_c": {"table": "holding", "address": 110, "type": "float32", "order": "CDAB"},
            "fan_mode": {"table": "holding", "address": 112, "type": "uint16", "codes": [2, 5]}
          }
        }
        """;

    public static RegisterMap Of(string json)
    {
        using var folder = new TemporaryFolder();
        File.WriteAllText(folder.File("map.json"), json);
        return MapFile.Load(folder.File("map.json"));
    }
}

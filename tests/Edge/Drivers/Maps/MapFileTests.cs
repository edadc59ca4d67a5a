using System.Text.RegularExpressions;
using Reefer.Edge.Drivers.Maps;
using Reefer.Edge.Drivers.Modbus;
using Reefer.Telemetry;
using Reefer.Telemetry.Samples;

namespace Reefer.Edge.Tests.Drivers.Maps;

public class MapFileTests
{
    [Theory]
    [InlineData("\"version\": 1", "\"version\": 2, \"new\": 1", "Upgrade reefer")]
    [InlineData("\"supply_c\"", "\"suply_c\"", "\"readings.suply_c\" is not a key")]
    [InlineData("\"supply_c\"", "\"cargo_estimate_c\"", "\"readings.cargo_estimate_c\" is not a key")]
    [InlineData("\"return_c\"", "\"supply_c\"", "\"readings.supply_c\": It is given twice")]
    [InlineData("\"address\": 2,", "\"address\": 1,", "\"readings.return_c.address\": That is where readings.supply_c lies")]
    [InlineData("\"address\": 8,", "\"address\": 65535,", "beyond 65535")]
    [InlineData("\"address\": 8,", "\"address\": 400001,", "\"readings.energy_kwh.address\"")]
    [InlineData(", \"order\": \"DCBA\"", "", "\"readings.return_c.order\": It is missing")]
    [InlineData("\"BA\"", "\"CDAB\"", "AB or BA")]
    [InlineData("\"uint32\"", "\"3\"", "\"3\" is not known")]
    [InlineData("0.00001", "0", "\"readings.suction_bar.scale\"")]
    [InlineData("0.00001", "null", "\"readings.suction_bar.scale\": It is null")]
    [InlineData("32767", "65535", "\"readings.cargo1_c.no_value\"")]
    [InlineData("32767", "\"0x17FFF\"", "\"readings.cargo1_c.no_value\"")]
    [InlineData("[10, 30, 20]", "[10, 30]", "Give 3 different numbers")]
    [InlineData("[1, 0]", "[1, 2]", "\"readings.door.codes\"")]
    [InlineData("\"bit\": 9", "\"bit\": 16", "from 0 to 15")]
    [InlineData("\"mains\"", "\"power_w\"", "One bit cannot hold")]
    [InlineData("\"holding\", \"address\": 100", "\"input\", \"address\": 100", "\"readings.setpoint_c\": It is written to")]
    [InlineData("100, \"type\": \"int16\"", "100, \"type\": \"uint16\"", "cannot hold the values from -30 to 30")]
    [InlineData("\"address\": 102", "\"address\": 100", "That is where readings.setpoint_c lies")]
    [InlineData("\"scale\": 60", "\"scale\": 3600", "\"override.expires_s\"")]
    [InlineData("\"expires_s\"", "// ", "\"override.expires_s\": It is missing")]
    [InlineData("\"setpoint_c\": {\"table\": \"holding\", \"address\": 100", "//", "needs the unit's own set point")]
    public void A_wrong_map_names_its_key(string good, string bad, string message) => Assert.Contains(
        message, Assert.Throws<BadInputException>(() => Map.Of(Map.Foreign.Replace(good, bad, StringComparison.Ordinal))).Message);

    [Fact]
    public void Requests_touch_only_mapped_addresses_unless_the_map_allows_gaps()
    {
        static string[] Requests(string json) => [.. Map.Of(json).ReadBlocks().Select(block => $"{block}")];
        var holed = Map.Foreign.Replace("\"cargo1_c\"", "//", StringComparison.Ordinal);
        string With(string key) => holed.Replace("\"version\"", $"{key}, \"version\"", StringComparison.Ordinal);

        Assert.Equal(["input 0 to 25", "holding 0"], Requests(MapFile.BuiltInText));
        Assert.Equal(["input 0 to 4", "input 6 to 11", "holding 100", "discrete 3", "coil 7"], Requests(holed));
        Assert.Equal("input 0 to 11", Requests(With("\"largest_gap\": 1"))[0]);
        Assert.Equal(["input 0 to 1", "input 2 to 4"], Requests(With("\"most_registers\": 3"))[..2]);
    }

    [Fact]
    public void The_example_in_the_manual_is_a_map()
    {
        var manual = File.ReadAllText(Path.Combine(Checkout.Root, "docs", "modbus.md"));
        var example = Regex.Match(manual, "```json\n(\\{\n  \"version\": 1,\n  \"readings\".*?)```", RegexOptions.Singleline);

        Assert.Equal(-18.3, Map.Of(example.Groups[1].Value).Readings[Channel.SupplyC].Decode([0xFF49]));
    }

    [Fact]
    public void A_value_reads_back_within_half_a_step_or_is_not_written()
    {
        var random = new Random(6);
        var written = 0;
        for (var trial = 0; trial < 5000; trial++)
        {
            var point = new Point("any", Table.Holding, 0, (NumberType)random.Next(5))
            {
                Scale = Math.Pow(10, random.Next(-3, 2)) * (random.Next(4) == 0 ? -1 : 1),
                Offset = random.Next(-50, 50),
                SwapsBytes = random.Next(2) == 0,
                SwapsWords = random.Next(2) == 0,
                NoValue = [0],
            };
            var value = (random.NextDouble() * 200) - 100;
            if (point.Nearest(value) is { } back)
            {
                Assert.Equal(value, back, tolerance: Math.Abs(point.Scale) * 0.5001);
                written++;
            }
        }

        Assert.InRange(written, 3000, 4500);
    }
}

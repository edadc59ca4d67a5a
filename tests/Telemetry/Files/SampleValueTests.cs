using Reefer.Telemetry.Files;
using Reefer.Telemetry.Samples;

namespace Reefer.Telemetry.Tests.Files;

public class SampleValueTests : SampleFileTest
{
    [Theory]
    [InlineData("supply_c", "-18,5", -18.5)]
    [InlineData("supply_c", "+.5", 0.5)]
    [InlineData("supply_c", "-1,85E+01", -18.5)]
    [InlineData("suction_bar", "0.673", 0.673)]
    [InlineData("suction_bar", "5,626", 5.626)]
    [InlineData("power_w", "1,130.5", 1130.5)]
    [InlineData("power_w", "1.130,5", 1130.5)]
    [InlineData("power_w", "1\u202F130,5", 1130.5)]
    [InlineData("power_w", "1'130", 1130.0)]
    [InlineData("energy_kwh", "1.130.000", 1130000.0)]
    [InlineData("heater_pct", "45%", 45.0)]
    [InlineData("door", "TRUE", 1.0)]
    [InlineData("door", "off", 0.0)]
    [InlineData("supply_c", "NaN", null)]
    [InlineData("supply_c", "NA", null)]
    [InlineData("supply_c", "#N/A", null)]
    [InlineData("supply_c", "-", null)]
    public void A_value_is_read_as_any_country_writes_it(string column, string cell, double? value)
    {
        Assert.Equal(value, Read($"time;{column}\n2026-03-02T00:00Z;{cell}\n")[0][ChannelInfo.Named(column)!.Channel]);
        Assert.Empty(Notes);
    }

    [Theory]
    [InlineData("1.130", "-18,5", 1130)]
    [InlineData("1.130", "-18.5", 1.13)]
    [InlineData("1,130", "-18.5", 1130)]
    [InlineData("1,130", "-18,5", 1.13)]
    public void The_other_numbers_tell_thousands_from_decimals(string power, string laterSupply, double watts) =>
        Assert.Equal(watts, Read($"time;power_w;supply_c\n2026-03-02;{power};\n2026-03-03;;{laterSupply}\n")[0][Channel.PowerW]);

    [Theory]
    [InlineData("power_w", "1.130", "could have decimals or thousands")]
    [InlineData("power_w", "1.1.30", "not a number")]
    [InlineData("power_w", "1.1 kW", "not a number")]
    [InlineData("supply_c", "5 °F", "not a number")]
    [InlineData("condenser_fan", "on", "not a number")]
    public void A_doubtful_value_is_not_guessed(string column, string cell, string cause) =>
        Assert.Matches($"line 2: \"{cell}\" in the column {column} .*{cause}", Refusal($"time;{column}\n2026-03-02;{cell}\n"));

    [Fact]
    public void Absurd_values_are_absent_and_counted()
    {
        var samples = Read("time,supply_c,door\n2026-03-02T00:00Z,-999,1\n2026-03-02T00:01Z,inf,0.5\n2026-03-02T00:02Z,4,0\n");

        Assert.Equal([(null, 1), (null, null), (4, 0)], samples.Select(sample => (sample[Channel.SupplyC], sample[Channel.Door])));
        Assert.Equal(2, Notes.Count);
        Assert.EndsWith("supply_c is taken as absent where it is not from -100 to 150: 2 rows, the first on line 2 (\"-999\").", Notes[0]);
    }

    [Fact]
    public void Fahrenheit_changes_the_temperatures_alone()
    {
        var sample = Read("time,discharge_c,power_w\n2026-03-02T00:00Z,257,32\n", new ReadOptions(Unit: TemperatureUnit.Fahrenheit))[0];

        Assert.Equal((125, 32), (sample[Channel.DischargeC], sample[Channel.PowerW]));
        Assert.Contains("°F", Assert.Single(Notes));
    }
}

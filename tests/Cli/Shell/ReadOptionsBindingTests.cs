using System.CommandLine;
using Reefer.Cli.Shell;
using Reefer.Telemetry;
using Reefer.Telemetry.Files;

namespace Reefer.Cli.Tests.Shell;

public class ReadOptionsBindingTests
{
    [Fact]
    public void Without_options_all_is_left_to_the_file() => Assert.Equal(new ReadOptions(), Parse());

    [Fact]
    public void Order_and_unit_are_read_in_either_case() =>
        Assert.Equal(new ReadOptions(DateOrder.Mdy, TemperatureUnit.Fahrenheit), Parse("--date-order", "MDY", "--unit", "f"));

    [Theory]
    [InlineData("Europe/Copenhagen", 1)]
    [InlineData("UTC", 0)]
    [InlineData("UTC-5", -5)]
    [InlineData("-03:30", -3.5)]
    [InlineData("+0545", 5.75)]
    public void A_zone_is_a_name_or_an_offset(string zone, double hours) =>
        Assert.Equal(hours, Parse("--zone", zone).Zone!.BaseUtcOffset.TotalHours);

    [Theory]
    [InlineData("--date-order", "dym")]
    [InlineData("--unit", "k")]
    [InlineData("--zone", "Mars/Olympus")]
    [InlineData("--zone", "Europe")]
    [InlineData("--zone", "+15")]
    [InlineData("--zone", "")]
    public void A_wrong_value_is_refused_under_its_option(string option, string value) =>
        Assert.StartsWith($"{option}: \"{value}\"", Assert.Throws<BadInputException>(() => Parse(option, value)).Message);

    private static ReadOptions Parse(params string[] arguments)
    {
        var command = new Command("read");
        ReadOptionsBinding.AddTo(command);
        return ReadOptionsBinding.From(command.Parse(arguments));
    }
}

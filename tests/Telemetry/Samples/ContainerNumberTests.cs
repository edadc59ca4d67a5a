using Reefer.Telemetry.Samples;

namespace Reefer.Telemetry.Tests.Samples;

public class ContainerNumberTests
{
    [Theory]
    [InlineData("CSQU3054383", "CSQU3054383")]
    [InlineData("tcnu 720079-4", "TCNU7200794")]
    [InlineData("TOLU4734787", "TOLU4734787")]
    [InlineData(" GYOU 404799 0", "GYOU4047990")]
    public void A_number_is_read_as_people_type_it(string typed, string plain) => Assert.Equal(plain, ContainerNumber.Parse(typed).Value);

    [Theory]
    [InlineData("CSQU3054384", "check digit would be 3")]
    [InlineData("CSQU305438", "four letters and seven digits")]
    [InlineData("../../etc/x", "four letters and seven digits")]
    [InlineData("", "four letters and seven digits")]
    public void A_wrong_number_is_refused_with_the_cause(string typed, string cause) =>
        Assert.Contains(cause, Assert.Throws<BadInputException>(() => ContainerNumber.Parse(typed)).Message);

    [Fact]
    public void A_serial_gets_its_check_digit() => Assert.Equal("CSQU3054383", ContainerNumber.FromSerial("CSQU", 305438).Value);
}

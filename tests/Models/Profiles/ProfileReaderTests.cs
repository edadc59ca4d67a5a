using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Reefer.Models.Profiles;
using Reefer.Telemetry;

namespace Reefer.Models.Tests.Profiles;

public class ProfileReaderTests
{
    private static readonly string Written = JsonSerializer.Serialize(UnitProfile.StarCool, Json.Options);

    [Fact]
    public void A_written_profile_reads_back() => Assert.Equal(UnitProfile.StarCool, UnitProfile.Parse(Written, "mine.json"));

    // Controllers and detectors are measured on it. A change would move every result, so a different unit gets a new profile.
    [Fact]
    public void The_built_in_profile_is_frozen() => Assert.StartsWith(
        "15a1da32d1a39a90", Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(BuiltIn.Text("profiles", "star-cool")))));

    [Theory]
    [InlineData("\"clearance\"", "\"clearence\"", "\"compressor.clearence\" is not a key")]
    [InlineData("\"charge_kg\":4.5,", "", "charge_kg is missing")]
    [InlineData("\"wall_w_per_k\":43", "\"wall_w_per_k\":-43", "box.wall_w_per_k must be a number from 10 to 200")]
    [InlineData("\"wall_w_per_k\":43", "\"wall_w_per_k\":\"43\"", "box.wall_w_per_k must be a number")]
    [InlineData("\"wall_w_per_k\":43", "\"wall_w_per_k\":1e999", "box.wall_w_per_k must be a number")]
    [InlineData("\"version\":1", "\"version\":2", "\"version\": 1")]
    [InlineData("R134a", "R22", "refrigerant must be one of R134a")]
    [InlineData("\"seal_kg\":2", "\"seal_kg\":5", "seal_kg must be under capacity_kg")]
    [InlineData("}}", "", "cut off")]
    public void A_wrong_profile_is_refused_by_its_key(string right, string wrong, string cause)
    {
        Assert.Contains(right, Written);
        var refusal = Assert.Throws<BadInputException>(() => UnitProfile.Parse(Written.Replace(right, wrong), "mine.json"));

        Assert.StartsWith("mine.json", refusal.Message);
        Assert.Contains(cause, refusal.Message);
    }
}

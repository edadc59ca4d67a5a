namespace Reefer.Cli.Tests.Lab.Identify;

public sealed class IdentifyCommandTests : IDisposable
{
    private static readonly string[] Others = ["1527458", "1553689", "2584555", "6093821", "7452058", "7489925", "9207532"];

    private readonly TemporaryFolder _folder = new();

    [Fact]
    public async Task A_profile_fitted_to_another_make_predicts_its_other_healthy_units_within_a_tenth()
    {
        var folder = Checkout.ReferenceData("other-make");
        string Log(string number) => Path.Combine(folder, $"TSTU{number}.csv.gz");
        var checks = Others.SelectMany(number => new[] { "--check", Log(number) });

        var result = (await Run.Of(["lab", "identify", Log("0204825"), "--json", .. checks])).Json;

        Assert.Equal(Others.Length, result.GetProperty("checks").GetArrayLength());
        Assert.All(result.GetProperty("checks").EnumerateArray(), check =>
            Assert.InRange(check.GetProperty("prediction").GetProperty("worst_error_pct").GetDouble(), 0, 10));
    }

    [Fact]
    public async Task A_fitted_profile_can_be_simulated_and_diagnosed_against()
    {
        var (log, profile) = (await LogAsync("1", "5"), _folder.File("mine.json"));

        var result = (await Run.Of("lab", "identify", log, "--out", profile, "--json")).Json;

        Assert.InRange(result.GetProperty("held_out").GetProperty("worst_error_pct").GetDouble(), 0, 5);
        var trip = (await Run.Of("simulate", "--profile", profile, "--controller", "mfac-mimo", "--days", "0.25", "--json")).Json;
        Assert.Equal(-20, trip.GetProperty("cargo_end_c").GetDouble(), tolerance: 0.25);
        var diagnosis = (await Run.Of("diagnose", log, "--profile", profile, "--json")).Json;
        Assert.Equal(0, diagnosis.GetProperty("containers")[0].GetProperty("findings").GetArrayLength());
    }

    [Theory]
    [InlineData("0.25", "5", "It is too short")]
    [InlineData("1", "0", "It is too steady")]
    public async Task Data_that_does_not_suffice_is_refused_with_what_is_missing(string days, string swing, string missing)
    {
        var run = await Run.Of("lab", "identify", await LogAsync(days, swing), "--out", _folder.File("mine.json"));

        run.AssertRefused(missing);
        Assert.False(File.Exists(_folder.File("mine.json")));
    }

    public void Dispose() => _folder.Dispose();

    private async Task<string> LogAsync(string days, string swing)
    {
        var path = _folder.File("log.csv");
        var run = await Run.Of("simulate", "--controller", "pi", "--days", days, "--ambient", "30", "--swing", swing, "--out", path);
        Assert.Equal(0, run.Code);
        return path;
    }
}

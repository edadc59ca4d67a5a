namespace Reefer.Cli.Tests.Lab.Identify;

public sealed class IdentifyCommandTests : IDisposable
{
    // The deep-frozen one, which is furthest in power, and one with bananas.
    private static readonly string[] Others = ["1553689", "7452058"];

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
        var (log, profile) = (await LogAsync("0.6", "5"), _folder.File("mine.json"));

        var result = (await Run.Of("lab", "identify", log, "--out", profile, "--json")).Json;

        Assert.InRange(result.GetProperty("held_out").GetProperty("worst_error_pct").GetDouble(), 0, 5);
        var trip = (await Run.Of("simulate", "--profile", profile, "--controller", "mfac-mimo", "--days", "0.1", "--json")).Json;
        Assert.Equal(-20, trip.GetProperty("cargo_end_c").GetDouble(), tolerance: 0.25);
        var diagnosis = (await Run.Of("diagnose", log, "--profile", profile, "--json")).Json;
        Assert.Equal(0, diagnosis.GetProperty("containers")[0].GetProperty("findings").GetArrayLength());
    }

    [Theory]
    [InlineData("0.1", "5", "It is too short")]
    [InlineData("0.6", "0", "It is too steady")]
    public async Task Data_that_does_not_suffice_is_refused_with_what_is_missing(string days, string swing, string missing)
    {
        var run = await Run.Of("lab", "identify", await LogAsync(days, swing), "--out", _folder.File("mine.json"));

        run.AssertRefused(missing);
        Assert.False(File.Exists(_folder.File("mine.json")));
    }

    [Fact]
    public async Task Runs_of_one_number_are_fitted_apart_and_no_fitted_sample_checks_the_fit()
    {
        var (one, other) = (await LogAsync("0.3", "5", "one.csv"), await LogAsync("0.3", "9", "other.csv"));
        var (copy, longer) = (_folder.File("copy.csv"), await LogAsync("0.35", "5", "longer.csv"));
        File.Copy(one, copy);

        var run = await Run.Of("lab", "identify", one, other, one, "--check", longer, "--json");

        Assert.Equal((2, 864), (run.Json.GetProperty("containers").GetInt32(), run.Json.GetProperty("samples").GetInt32()));
        Assert.InRange(run.Json.GetProperty("checks")[0].GetProperty("prediction").GetProperty("steady_samples").GetInt32(), 15, 72);
        Assert.Contains("432 of its 504 samples are also in a fitted file", run.Error);
        (await Run.Of("lab", "identify", one, other, "--check", copy)).AssertRefused("would prove nothing");
    }

    public void Dispose() => _folder.Dispose();

    private async Task<string> LogAsync(string days, string swing, string name = "log.csv")
    {
        var path = _folder.File(name);
        var run = await Run.Of("simulate", "--controller", "pi", "--days", days, "--ambient", "30", "--swing", swing, "--out", path);
        Assert.Equal(0, run.Code);
        return path;
    }
}

using System.IO.Compression;
using System.Text.Json;

namespace Reefer.Cli.Tests.Diagnose;

/// <summary>Plain <c>reefer diagnose</c> on machines that our simulator did not make.</summary>
public sealed class ReferenceDataTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    [Fact]
    public async Task The_faults_of_another_make_are_found_and_named_after_their_onset()
    {
        var units = await OtherMakeAsync(path => path);
        var found = units.Where(unit => unit.Fault != "" && unit.Findings.Count > 0).ToList();

        Assert.InRange(ShareFound(units, "moderate"), 0.9, 1);
        Assert.InRange(ShareFound(units, "mild"), 0.7, 1);
        Assert.InRange(found.Average(unit => unit.Findings[0].Fault == unit.Fault ? 1 : 0), 0.8, 1);
        AssertNothingIsRaisedWithoutCause(units);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(7)]
    public async Task Every_fifteenth_row_of_another_make_still_shows_its_moderate_faults(int first)
    {
        var units = await OtherMakeAsync(path => Keep(path, (_, row) => row % 15 == first));

        Assert.InRange(ShareFound(units, "moderate"), 0.8, 1);
        AssertNothingIsRaisedWithoutCause(units);
    }

    [Theory]
    [InlineData("TSTU0320390.csv.gz")]
    [InlineData("TSTU0915422.csv.gz")]
    [InlineData("TSTU1368607.csv.gz")]
    [InlineData("TSTU9713090.csv.gz")]
    public async Task A_file_that_is_cut_off_at_raised_gives_the_same_finding(string name)
    {
        var path = Checkout.ReferenceData($"other-make/{name}");
        var whole = (await FindingsAsync(path))[0];

        Assert.Equal(whole, (await FindingsAsync(Keep(path, (time, _) => time <= whole.Raised)))[0]);
        Assert.DoesNotContain(whole, await FindingsAsync(Keep(path, (time, _) => time < whole.Raised)));
    }

    [Theory]
    [InlineData("cf30", "condenser-fouling")]
    [InlineData("fwe10", "evaporator-airflow")]
    [InlineData("fwe30", "evaporator-airflow")]
    [InlineData("nc1", "non-condensables")]
    [InlineData("nc3", "non-condensables")]
    [InlineData("rl30", "refrigerant-leak")]
    [InlineData("ro30", "overcharge")]
    public async Task A_measured_fault_of_a_chiller_is_named_from_a_baseline_alone(string run, string fault) =>
        Assert.Equal(fault, (await FindingsAsync(Chiller(run), "--baseline", Chiller("normal"))).FirstOrDefault()?.Fault);

    [Theory]
    [InlineData("cf12", "condenser-fouling")]
    [InlineData("rl10", "refrigerant-leak")]
    [InlineData("ro10", "overcharge")]
    public async Task A_slight_fault_of_a_chiller_is_never_misnamed(string run, string fault) => Assert.DoesNotContain(
        await FindingsAsync(Chiller(run), "--baseline", Chiller("normal")), found => found.Fault != fault && found.Fault != "unknown");

    [Fact]
    public async Task Alternate_half_hours_of_the_healthy_chiller_raise_nothing_against_the_others()
    {
        var first = Keep(Chiller("normal"), (time, _) => time.Minute < 30);
        var second = Keep(Chiller("normal"), (time, _) => time.Minute >= 30);

        Assert.Empty(await FindingsAsync(first, "--baseline", second));
        Assert.Empty(await FindingsAsync(second, "--baseline", first));
    }

    public void Dispose() => _folder.Dispose();

    private static string Chiller(string run) => Checkout.ReferenceData($"chiller/{run}.csv.gz");

    private static DateTimeOffset Time(string text) => DateTimeOffset.Parse(text, System.Globalization.CultureInfo.InvariantCulture);

    private static double ShareFound(List<Unit> units, string level) =>
        units.Where(unit => unit.Level == level).Average(unit => unit.Findings.Count > 0 ? 1 : 0);

    private static void AssertNothingIsRaisedWithoutCause(List<Unit> units)
    {
        Assert.DoesNotContain(units, unit => unit.Findings.Exists(finding => finding.Raised < unit.Onset));
        Assert.InRange(units.Count(unit => unit.Fault == "" && unit.Findings.Count > 0), 0, 1);
    }

    private static async Task<List<Unit>> OtherMakeAsync(Func<string, string> prepare)
    {
        var folder = Checkout.ReferenceData("other-make");
        List<Unit> units = [];
        foreach (var row in File.ReadLines(Path.Combine(folder, "truth.csv")).Skip(1).Select(line => line.Split(',')))
        {
            units.Add(new(row[2], row[4], row[5] == "" ? null : Time(row[5]), await FindingsAsync(prepare(Path.Combine(folder, row[0])))));
        }

        return units;
    }

    private static async Task<List<Found>> FindingsAsync(params string[] arguments)
    {
        var container = Assert.Single((await Run.Of(["diagnose", "--json", .. arguments])).Json.GetProperty("containers").EnumerateArray());
        static string Text(JsonElement finding, string name) => finding.GetProperty(name).GetString()!;
        return [.. container.GetProperty("findings").EnumerateArray()
            .Select(finding => new Found(Text(finding, "fault"), Time(Text(finding, "since")), Time(Text(finding, "raised"))))];
    }

    /// <summary>A copy of a gzipped file that holds some of its rows, chosen by their time and number.</summary>
    private string Keep(string path, Func<DateTimeOffset, int, bool> keeps)
    {
        using var reader = new StreamReader(new GZipStream(File.OpenRead(path), CompressionMode.Decompress));
        var lines = reader.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries);
        var (copy, column) = (_folder.File($"{Guid.NewGuid():N}.csv"), Array.IndexOf(lines[0].Split(','), "time"));
        File.WriteAllLines(copy, [lines[0], .. lines.Skip(1).Where((line, row) => keeps(Time(line.Split(',')[column]), row))]);
        return copy;
    }

    private sealed record Found(string Fault, DateTimeOffset Since, DateTimeOffset Raised);

    private sealed record Unit(string Fault, string Level, DateTimeOffset? Onset, List<Found> Findings);
}

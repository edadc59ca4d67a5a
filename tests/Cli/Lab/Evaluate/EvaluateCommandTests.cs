using System.Text.Json;

namespace Reefer.Cli.Tests.Lab.Evaluate;

public sealed class EvaluateCommandTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_labelled_folder_is_scored_by_its_labels()
    {
        await Run.Of("simulate", "--controller", "pi", "--days", "6", "--fault", "condenser-fouling:0.4@4", "--out", _folder.File("a.csv"));
        File.Copy(_folder.File("a.csv"), _folder.File("b.csv"));
        File.Copy(_folder.File("a.csv"), _folder.File("c.csv"));
        File.WriteAllText(_folder.File("truth.csv"), """
            File;Level;Fault;Onset
            a.csv;Moderate;condenser-fouling;2026-01-05 00:00
            b.csv;mild;heater;2026-01-05T00:00:00Z
            c.csv;;;
            """);

        var card = (await Run.Of("lab", "evaluate", _folder.Path, "--every", "5", "--json")).Json;

        Assert.Equal(["correct", "misdiagnosed", "false_alarm"], Outcomes(card, "twin"));
        Assert.Equal(["missed", "missed", "correct"], Outcomes(card, "fixed-alarm"));
        Assert.Equal(1, card.GetProperty("confusion").GetProperty("heater").GetProperty("condenser-fouling").GetInt32());
        Assert.Equal(
            ["healthy", "mild", "moderate"], card.GetProperty("groups").EnumerateArray().Select(g => g.GetProperty("level").GetString()));
        Assert.Contains("| c.csv ", (await Run.Of("lab", "evaluate", _folder.Path, "--every", "5", "--list")).Output);
    }

    [Fact]
    public async Task A_cache_changes_no_result_and_a_damaged_one_is_refused()
    {
        string[] command = ["lab", "evaluate", "--healthy", "0", "--faulty", "1", "--json"];
        string[] cached = [.. command, "--cache", _folder.Path];
        var plain = await Run.Of(command);

        Assert.Equal(1, plain.Json.GetProperty("groups")[0].GetProperty("detectors").GetProperty("twin").GetProperty("found").GetInt32());
        Assert.Equal(plain.Output, (await Run.Of(cached)).Output);
        var kept = Assert.Single(Directory.GetFiles(_folder.Path));
        File.WriteAllBytes(kept, File.ReadAllBytes(kept)[..^100]);
        (await Run.Of(cached)).AssertRefused("is damaged. Delete it");
    }

    [Theory]
    [InlineData("file,size\na.csv,1\n", "header with the columns")]
    [InlineData("file,fault\n", "lists no files")]
    [InlineData("file,fault\nb.csv,\n", "line 2: The folder holds no file \"b.csv\"")]
    [InlineData("file,fault\na.csv,rust\n", "line 2: \"rust\" is not a fault")]
    [InlineData("file,fault\na.csv,heater\na.csv,insulation\n", "line 3: \"a.csv\" is listed twice")]
    [InlineData("file,fault,onset\na.csv,heater,soon\n", "line 2: \"soon\" is not a date")]
    [InlineData("file,fault\na.csv,heater\n", "follows a later one")]
    public async Task Bad_labels_and_files_are_refused_with_the_cause(string truth, string cause)
    {
        File.WriteAllText(_folder.File("truth.csv"), truth);
        File.WriteAllText(
            _folder.File("a.csv"), "time,container,return_c\n2026-01-02T00:00Z,CSQU3054383,1\n2026-01-01T00:00Z,CSQU3054383,1\n");

        (await Run.Of("lab", "evaluate", _folder.Path)).AssertRefused(cause);
    }

    [Theory]
    [InlineData("--every 5", "--every applies only with a FOLDER")]
    [InlineData(". --held-out", "--held-out applies only without a FOLDER")]
    [InlineData("nowhere", "is not a folder")]
    [InlineData("--healthy 0 --faulty 0", "no unit to score")]
    [InlineData("--healthy -1", "--healthy cannot be")]
    [InlineData("--controller fuzzy", "fuzzy")]
    [InlineData("--model nowhere.json", "There is no such file")]
    public async Task Options_that_cannot_apply_are_refused(string options, string cause) =>
        (await Run.Of(["lab", "evaluate", .. options.Split(' ')])).AssertRefused(cause);

    private static IEnumerable<string?> Outcomes(JsonElement card, string detector) => card.GetProperty("units").EnumerateArray()
        .Select(unit => unit.GetProperty("detectors").GetProperty(detector).GetProperty("outcome").GetString());
}

using System.Text.Json;
using Reefer.Telemetry;
using Reefer.Telemetry.Messages;

namespace Reefer.Cli.Tests.Lab.Compare;

public class LoopStudyCommandTests
{
    private static readonly Lazy<Task<Run>> Study = new(() => Run.Of("lab", "compare", "loops", "--budget", "2", "--json"));

    [Theory]
    [InlineData("mfac-siso", 0.58)]
    [InlineData("mfac-mimo", 0.71)]
    public async Task The_combined_index_is_the_plain_mean_of_eight_and_stands_beside_the_papers(string controller, double paper)
    {
        var study = (await Study.Value).Json;

        var row = study.GetProperty("rows").EnumerateArray()
            .Single(one => one.GetProperty("scenario").GetString() == "paper" && one.GetProperty("controller").GetString() == controller);
        var indices = row.GetProperty("indices").EnumerateObject().Select(index => index.Value.GetDouble()).ToList();
        Assert.Equal(8, indices.Count);
        Assert.Equal(indices.Average(), row.GetProperty("combined_index").GetDouble(), tolerance: 1e-4);
        Assert.Equal(paper, row.GetProperty("paper_combined_index").GetDouble(), tolerance: 0.005);
        Assert.True(row.GetProperty("combined_index_against_tuned_pid").GetDouble() > 0);
        Assert.Null(study.GetProperty("tuning").Deserialize<ControlTuning>(Json.Options)!.Problem());
    }

    [Fact]
    public async Task A_budget_out_of_range_is_refused() =>
        (await Run.Of("lab", "compare", "loops", "--budget", "0")).AssertRefused("--budget");
}

using System.Globalization;
using Reefer.Cloud.Core.Ingest;
using Reefer.Cloud.Storage.Sqlite;
using Reefer.Telemetry.Samples;

namespace Reefer.Cli.Tests.Shore;

public sealed class ImportCommandTests : IDisposable
{
    private const string Box = "CSQU3054383";

    // The command goes by the machine's clock, and refuses what lies ahead of it or ten years back.
    private static readonly string Day = TimeProvider.System.GetUtcNow().AddDays(-3).ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);

    private readonly TemporaryFolder _folder = new();

    private string Data => _folder.File("shore");

    [Fact]
    public async Task Importing_twice_changes_nothing_and_a_sample_with_a_wrong_clock_is_rejected()
    {
        var file = Save("download.csv", $"Date;Time;Supply (°F)\n{Day};10:01;-4\n{Day};10:00;14\n2003-01-01;00:00;5\n");

        Assert.Equal((2, 0, 1), await ImportAsync(file, "--container", "csqu 305438-3"));
        Assert.Equal((0, 2, 1), await ImportAsync(file, "--container", Box));

        var (samples, reviews) = await DataFolder.Open(Data).WithStoreAsync(async store => (
            await store.Samples.ReadAsync(
                ContainerNumber.Parse(Box), new TimeRange(DateTimeOffset.UnixEpoch, DateTimeOffset.MaxValue), 9, default),
            await store.Diagnoses.ListReviewsAsync(default)));
        Assert.Equal([-10, -20], samples.Select(sample => sample[Channel.SupplyC]));
        Assert.Equal(Box, Assert.Single(reviews).Container.Value);
    }

    [Fact]
    public async Task A_file_that_is_refused_leaves_the_others_out_too()
    {
        var good = Save($"{Box}.csv", $"time,supply_c\n{Day}T10:00Z,1\n");
        var (nameless, other) =
            (Save("log.csv", File.ReadAllText(good)), Save("other.csv", $"time,container,door\n{Day}T10:00Z,TCNU7200794,1\n"));

        (await Run.Of("import", good, nameless, "--data", Data)).AssertRefused("Pass --container");
        (await Run.Of("import", good, other, "--container", Box, "--data", Data)).AssertRefused($"and not {Box}");

        Assert.Equal((2, 0, 0), await ImportAsync(good, other));
    }

    public void Dispose() => _folder.Dispose();

    private async Task<(int, int, int)> ImportAsync(params string[] arguments)
    {
        var result = (await Run.Of(["import", .. arguments, "--data", Data, "--json"])).Json;
        int Count(string key) => result.GetProperty(key).GetInt32();
        return (Count("imported"), Count("duplicates"), Count("rejected"));
    }

    private string Save(string name, string text)
    {
        File.WriteAllText(_folder.File(name), text);
        return _folder.File(name);
    }
}

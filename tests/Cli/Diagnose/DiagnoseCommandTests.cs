using System.IO.Pipes;
using System.Text;
using System.Text.Json;

namespace Reefer.Cli.Tests.Diagnose;

public sealed class DiagnoseCommandTests(DiagnoseCommandTests.Trips trips) : IClassFixture<DiagnoseCommandTests.Trips>
{
    [Fact]
    public async Task A_simulated_fault_is_named_with_its_onset()
    {
        var container = Only(await Run.Of("diagnose", trips.Fouled, "--json"));
        var finding = Assert.Single(container.GetProperty("findings").EnumerateArray());

        Assert.Equal("condenser-fouling", finding.GetProperty("fault").GetString());
        Assert.InRange(finding.GetProperty("since").GetDateTime(), new DateTime(2026, 1, 6, 22, 0, 0), new DateTime(2026, 1, 7, 2, 0, 0));
        Assert.InRange(finding.GetProperty("raised").GetDateTime(), new DateTime(2026, 1, 7), new DateTime(2026, 1, 7, 12, 0, 0));
        Assert.Equal("FAILED", container.GetProperty("inspection").GetProperty("verdict").GetString());
        Assert.Contains("Clean the condenser", (await Run.Of("diagnose", trips.Fouled)).Output);
    }

    [Fact]
    public async Task Without_a_fault_none_is_named()
    {
        var container = Only(await Run.Of("diagnose", trips.Healthy, "--json"));

        Assert.Empty(container.GetProperty("findings").EnumerateArray());
        Assert.Equal("PASSED", container.GetProperty("inspection").GetProperty("verdict").GetString());
    }

    [Fact]
    public async Task Rows_newest_first_or_in_overlapping_files_give_the_same_result()
    {
        var lines = File.ReadAllLines(trips.Fouled);
        var orderly = (await Run.Of("diagnose", trips.Fouled, "--json")).Output;
        var (late, early) = (trips.Write("late.csv", [lines[0], .. lines[7000..]]), trips.Write("early.csv", lines[..9000]));
        var reversed = trips.Write("reversed.csv", [lines[0], .. lines.Skip(1).Reverse()]);

        Assert.Equal(orderly, (await Run.Of("diagnose", reversed, "--json")).Output);
        Assert.Equal(orderly, (await Run.Of("diagnose", late, early, "--json")).Output);
    }

    [Fact]
    public async Task Rows_newest_first_may_come_through_a_pipe()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no /dev/fd.");
        var lines = File.ReadAllLines(trips.Fouled);
        using var pipe = new AnonymousPipeServerStream(PipeDirection.Out);
        using var readingEnd = pipe.ClientSafePipeHandle;
        var piped = Run.Of("diagnose", $"/dev/fd/{pipe.GetClientHandleAsString()}", "--json");
        await pipe.WriteAsync(Encoding.UTF8.GetBytes(string.Join('\n', lines.Skip(1).Append(lines[0]).Reverse())))
            .AsTask().WaitAsync(TimeSpan.FromSeconds(60));
        await pipe.DisposeAsync();

        Assert.Equal((await Run.Of("diagnose", trips.Fouled, "--json")).Output, (await piped).Output);
    }

    [Fact]
    public async Task Too_little_data_is_not_reported_as_no_fault()
    {
        var firstHours = trips.Write("short.csv", File.ReadAllLines(trips.Fouled)[..600]);

        Assert.Contains("not judged", (await Run.Of("diagnose", firstHours)).Output);
        Assert.Contains("no fault found", (await Run.Of("diagnose", trips.Healthy)).Output);
    }

    [Fact]
    public async Task A_profile_that_never_ends_is_refused()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no /dev/zero.");

        (await Run.Of("diagnose", trips.Healthy, "--profile", "/dev/zero")).AssertRefused("at most 64 KB");
    }

    [Fact]
    public async Task A_baseline_lets_a_file_that_is_faulty_throughout_be_judged()
    {
        var lines = File.ReadAllLines(trips.Fouled);
        var faulty = trips.Write("faulty.csv", [lines[0], .. lines[(7 * 1440)..]]);

        var alone = Only(await Run.Of("diagnose", faulty, "--json")).GetProperty("findings")[0];
        var taught = Only(await Run.Of("diagnose", faulty, "--baseline", trips.Healthy, "--json")).GetProperty("findings")[0];

        Assert.Equal("profile", alone.GetProperty("basis").GetString());
        Assert.Equal(("condenser-fouling", "baseline"), (taught.GetProperty("fault").GetString(), taught.GetProperty("basis").GetString()));
        Assert.True(taught.GetProperty("raised").GetDateTime() < alone.GetProperty("raised").GetDateTime().AddDays(-1));
    }

    [Fact]
    public async Task A_missing_or_cut_off_file_gets_one_line()
    {
        var lines = File.ReadAllLines(trips.Fouled);

        (await Run.Of("diagnose", "nowhere.csv")).AssertRefused("nowhere.csv");
        (await Run.Of("diagnose", trips.Write("cut.csv", [.. lines[..100], lines[100][..50]]))).AssertRefused("line 101");
    }

    [Fact]
    public async Task Healthy_units_of_another_make_raise_nothing()
    {
        var folder = Checkout.ReferenceData("other-make");
        var healthy = File.ReadLines(Path.Combine(folder, "truth.csv")).Select(line => line.Split(',')).Where(row => row[2] == "");
        var files = healthy.Select(row => Path.Combine(folder, row[0]));
        var containers = (await Run.Of(["diagnose", "--json", .. files])).Json.GetProperty("containers");

        Assert.NotEmpty(containers.EnumerateArray());
        Assert.All(containers.EnumerateArray(), container => Assert.Empty(container.GetProperty("findings").EnumerateArray()));
    }

    private static JsonElement Only(Run run) => Assert.Single(run.Json.GetProperty("containers").EnumerateArray());

    public sealed class Trips : IAsyncLifetime
    {
        private readonly TemporaryFolder _folder = new();

        public string Fouled => _folder.File("trip.csv");

        public string Healthy => _folder.File("healthy.csv.gz");

        public string Write(string name, string[] lines)
        {
            File.WriteAllText(_folder.File(name), string.Join('\n', lines));
            return _folder.File(name);
        }

        public async ValueTask InitializeAsync()
        {
            Assert.Equal(0, (await Run.Of("simulate", "--fault", "condenser-fouling:0.4@6", "--days", "10", "--out", Fouled)).Code);
            Assert.Equal(0, (await Run.Of("simulate", "--days", "10", "--out", Healthy)).Code);
        }

        public ValueTask DisposeAsync()
        {
            _folder.Dispose();
            return ValueTask.CompletedTask;
        }
    }
}

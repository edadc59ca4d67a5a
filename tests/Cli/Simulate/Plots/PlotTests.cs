using Reefer.Cli.Simulate.Plots;
using Reefer.Telemetry.Samples;
using SkiaSharp;

namespace Reefer.Cli.Tests.Simulate.Plots;

public sealed class PlotTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("0.01")]
    [InlineData("3.5")]
    public async Task A_picture_has_a_title_and_curves_and_leaves_the_run_as_it_was(string days)
    {
        string[] run = ["simulate", "--controller", "pi", "--days", days, "--fault", "insulation:1@0.005", "--json"];
        var drawn = (await Run.Of([.. run, "--plot", _folder.File("run.png"), "--out", _folder.File("run.csv")])).Json;
        using var picture = SKBitmap.Decode(_folder.File("run.png"));
        var pixels = picture.Pixels;

        Assert.InRange(pixels.Take(35 * picture.Width).Count(pixel => pixel.Red < 128), 300, 5000);
        Assert.InRange(pixels.Count(pixel => pixel.Blue - pixel.Red > 100), 3000, 200_000);
        Assert.True(File.Exists(_folder.File("run.csv")));
        Assert.Equal((await Run.Of(run)).Json.GetProperty("energy_kwh").GetDouble(), drawn.GetProperty("energy_kwh").GetDouble());
    }

    [Fact]
    public void Text_is_set_in_the_font_that_the_tool_carries()
    {
        EmbeddedFont.Install();

        Assert.Equal("Inter", ScottPlot.Fonts.GetTypeface(ScottPlot.Fonts.Default, bold: true, italic: false).FamilyName);
    }

    [Fact]
    public void A_year_takes_no_memory_as_it_passes_and_keeps_a_single_minutes_extreme_and_event()
    {
        var trace = new Trace(DateTimeOffset.UnixEpoch, days: 365);
        var before = GC.GetAllocatedBytesForCurrentThread();
        for (var minute = 0; minute < 365 * 1440; minute++)
        {
            var (time, odd) = (DateTimeOffset.UnixEpoch.AddMinutes(minute), minute == 300_000);
            trace.Add(new Sample(time) { [Channel.ReturnC] = odd ? 5 : -20, [Channel.Door] = odd ? 1 : 0 }, 0);
        }

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 10_000);
        Assert.Equal(5, trace[Channel.ReturnC].Filled.Max(bucket => bucket.Most));
        Assert.Equal(300_000 / trace.BucketMinutes, Assert.Single(trace.Stretches(Channel.Door, 1)).From);
    }

    [Theory]
    [InlineData("run.pdf", "PNG")]
    [InlineData("no/such/folder/run.png", "folder does not exist")]
    public async Task A_picture_that_cannot_be_written_is_refused_before_the_run(string name, string cause)
    {
        (await Run.Of("simulate", "--days", "3660", "--plot", _folder.File(name), "--out", _folder.File("run.csv"))).AssertRefused(cause);

        Assert.Empty(Directory.GetFileSystemEntries(_folder.Path));
    }
}

using System.Globalization;
using System.Text.Json;
using UglyToad.PdfPig;

namespace Reefer.Cli.Tests.Report;

public sealed class ReportCommandTests : IDisposable
{
    private static readonly DateTime Start = new(2026, 3, 1, 20, 0, 0, DateTimeKind.Utc);

    private readonly TemporaryFolder _folder = new();

    [Fact]
    public async Task Equal_times_at_20_25_and_30_degrees_have_the_known_mean_kinetic_temperature()
    {
        var report = await ReportAsync(Save("Air (°F)", [(20, "86"), (10, "77"), (0, "68"), (0, "68")]));

        var channel = Assert.Single(report.GetProperty("channels").EnumerateArray());
        Assert.Equal("Air (°F)", channel.GetProperty("name").GetString());
        Assert.Equal([3, 20, 30, 25, 25.858], Numbers(channel, "readings", "min_c", "max_c", "mean_c", "mkt_c"));
        Assert.Equal((Start, Start.AddMinutes(20)), (report.GetProperty("first").GetDateTime(), report.GetProperty("last").GetDateTime()));
    }

    [Fact]
    public async Task A_longer_interval_weighs_more_and_a_gap_weighs_nothing()
    {
        var minutes = Enumerable.Range(0, 600).Concat(Enumerable.Range(0, 20).Select(step => 5000 + (30 * step)));

        var report = await ReportAsync(Save("Temp", minutes.Select(minute => (minute, minute < 600 ? "0" : "10"))));

        Assert.Equal([5], Numbers(report.GetProperty("channels")[0], "mean_c"));
        Assert.Equal([60.0 * (5000 - 599)], Numbers(Assert.Single(report.GetProperty("gaps").EnumerateArray()), "duration_s"));
    }

    [Fact]
    public async Task A_value_that_hovers_at_the_limit_over_midnight_is_one_excursion()
    {
        static string Hovering(int minute) => minute is < 180 or >= 360 ? "5" : minute == 300 ? "9" : minute % 20 == 0 ? "7.1" : "6.9";

        var report = await ReportAsync(Save("Temp", EveryTenMinutes(hours: 10, Hovering)), "--setpoint", "5");

        var excursion = Assert.Single(report.GetProperty("excursions").EnumerateArray());
        Assert.Equal([170 * 60, 9], Numbers(excursion, "duration_s", "peak_c"));
    }

    [Theory]
    [InlineData("-18,-10,1", 0)]
    [InlineData("-18,-25,0", 0)]
    [InlineData("-18,-10,0", 1)]
    [InlineData("13,9,0", 1)]
    public async Task A_defrost_is_no_excursion_and_nor_is_cold_for_frozen_cargo(string during, int excursions)
    {
        var setpoint = during.Split(',')[0];
        var rows = EveryTenMinutes(hours: 5, minute => minute is >= 60 and < 120 ? during : $"{setpoint},{setpoint},0");

        Assert.Equal(excursions, (await ReportAsync(Save("setpoint_c,return_c,defrost", rows))).GetProperty("excursions").GetArrayLength());
    }

    [Theory]
    [InlineData("1,1,1", true, 2)]
    [InlineData("1,1.7,1", false, 1.59)]
    [InlineData("1,,1", false, 1.59)]
    public async Task A_cold_treatment_needs_three_probes_under_the_limit_without_a_break(string hours10To12, bool isMet, double heldDays)
    {
        var rows = EveryTenMinutes(hours: 50, minute => minute is >= 600 and < 710 ? hours10To12 : "1,1,1");

        var report = await ReportAsync(Save("USDA 1,USDA 2,USDA 3", rows), "--treatment", "1.67:2");

        var treatment = report.GetProperty("cold_treatments")[0];
        Assert.Equal(
            (isMet, heldDays), (treatment.GetProperty("criteria_met").GetBoolean(), treatment.GetProperty("held_days").GetDouble()));
    }

    [Fact]
    public async Task The_pdf_holds_the_figures_and_a_users_text_as_text()
    {
        var (pdf, rows) = (_folder.File("trip.pdf"), EveryTenMinutes(hours: 200, minute => minute % 120 < 50 ? "9" : "5"));

        await ReportAsync(Save("Temp <b>)\\(", rows), "--setpoint", "5", "--pdf", pdf);

        var text = TextOf(pdf);
        Assert.All((string[])["Temp <b>)\\(", "100 excursions", "9.0 °C", "Page 2 of"], part => Assert.Contains(part, text));
    }

    [Fact]
    public async Task A_certificate_gives_the_verdict_and_says_what_data_cannot_show()
    {
        var pdf = _folder.File("certificate.pdf");

        Assert.Equal(0, (await Run.Of("diagnose", Save("supply_c", [(0, "1")]), "--pdf", pdf)).Code);

        Assert.All((string[])["CHECK", "visual part", "compressor_hz"], part => Assert.Contains(part, TextOf(pdf)));
    }

    [Fact]
    public async Task What_cannot_be_reported_is_refused_with_the_way_out()
    {
        var two = Save("container,supply_c", [(0, "CSQU3054383,1"), (0, "TCNU7200794,2")]);

        (await Run.Of("report", two)).AssertRefused("Pass --container");
        var second = await ReportAsync(two, "--container", "tcnu 720079-4");
        Assert.Equal([2], Numbers(second.GetProperty("channels")[0], "mean_c"));
        (await Run.Of("report", two, "--container", "CSQU3054383", "--pdf", two)).AssertRefused("would overwrite");
        (await Run.Of("report", two, "--treatment", "16")).AssertRefused("like 1.67:16");
    }

    public void Dispose() => _folder.Dispose();

    private static IEnumerable<(int, string)> EveryTenMinutes(int hours, Func<int, string> cells) =>
        Enumerable.Range(0, (6 * hours) + 1).Select(step => (10 * step, cells(10 * step)));

    private static double[] Numbers(JsonElement of, params string[] keys) => [.. keys.Select(key => of.GetProperty(key).GetDouble())];

    private static string TextOf(string pdf)
    {
        using var document = PdfDocument.Open(pdf);
        return string.Join(' ', document.GetPages().Select(page => page.Text));
    }

    private static async Task<JsonElement> ReportAsync(params string[] arguments) =>
        (await Run.Of(["report", .. arguments, "--json"])).Json;

    private string Save(string names, IEnumerable<(int Minute, string Cells)> rows)
    {
        var lines = rows.Select(row => $"{Start.AddMinutes(row.Minute).ToString("O", CultureInfo.InvariantCulture)},{row.Cells}");
        File.WriteAllLines(_folder.File("trip.csv"), lines.Prepend($"time,{names}"));
        return _folder.File("trip.csv");
    }
}

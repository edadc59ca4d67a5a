using System.Globalization;
using System.Text;
using Reefer.Telemetry.Files;

namespace Reefer.Telemetry.Tests.Files;

public class WeatherFileTests : FileTest
{
    private const string BuoyHeader = "#YY  MM DD hh mm WSPD  ATMP  WTMP\n#yr  mo dy hr mn m/s  degC  degC\n";

    [Fact]
    public void The_first_hour_of_an_EPW_file_ends_at_one_in_local_standard_time()
    {
        var series = WeatherFile.Read(Save(Epw("1/ 1", "1/ 2", "1995,1,1", "1995,1,2")));

        Assert.Equal(new DateTimeOffset(1995, 1, 1, 6, 0, 0, TimeSpan.Zero), series.Start);
        Assert.Equal(TimeSpan.FromHours(1), series.Step);
        Assert.Equal(Enumerable.Range(0, 48).Select(hour => (hour % 24) + 1.5), series.AmbientC);
        Assert.Equal(("São Tomé", 25.82, -80.3), (series.Station, series.Latitude, series.Longitude));
        Assert.Empty(series.Notes);
    }

    [Theory]
    [InlineData("1/31", "2/1", "1995,1,31", "1978,2,1")]
    [InlineData("2/28", "3/1", "1996,2,28", "1996,3,1")]
    [InlineData("2/28", "3/1", "1996,2,28", "1996,2,29", "1996,3,1")]
    [InlineData("12/31/2019", "1/1/2020", "2019,12,31", "2020,1,1")]
    public void Spliced_years_leap_days_and_new_year_leave_no_gap(string from, string to, params string[] days)
    {
        var series = WeatherFile.Read(Save(Epw(from, to, days)));

        Assert.Equal(24 * days.Length, series.AmbientC.Count);
        Assert.Empty(series.Notes);
    }

    [Fact]
    public void An_EPW_file_may_have_several_rows_an_hour()
    {
        var lines = Epw("1/1", "1/1", "1995,1,1").Replace("PERIODS,1,1", "PERIODS,1,2").Split('\n');

        var series = WeatherFile.Read(Save(string.Join('\n', lines[..3].Concat(lines[3..].SelectMany(row => new[] { row, row })))));

        Assert.Equal((new TimeSpan(5, 30, 0), TimeSpan.FromMinutes(30), 48), (series.Start.TimeOfDay, series.Step, series.AmbientC.Count));
    }

    [Fact]
    public void A_missing_hour_is_filled_and_noted()
    {
        var series = WeatherFile.Read(Save(Epw("1/1", "1/1", "1995,1,1").Replace(",12.5,", ",99.9,")));

        Assert.Equal(12.5, series.AmbientC[11], 9);
        Assert.Contains(series.Notes, note => note.Contains("A gap of 120 minutes from 1995-01-01T16:00:00Z"));
    }

    [Fact]
    public void An_EPW_file_survives_gzip_and_a_German_spreadsheet()
    {
        var text = Epw("1/1", "1/1", "1995,1,1");
        var expected = WeatherFile.Read(Save(text));
        var german = "sep=;\r\n" + text.Replace(',', ';').Replace('.', ',').Replace("\n", "\r\n");

        foreach (var bytes in new[] { Gzip(text), Encoding.Latin1.GetBytes(german) })
        {
            var series = WeatherFile.Read(Save(bytes));
            Assert.Equal(expected.AmbientC, series.AmbientC);
            Assert.Equal((expected.Station, expected.Start, expected.Latitude), (series.Station, series.Start, series.Latitude));
        }
    }

    [Fact]
    public void An_EPW_file_cut_anywhere_before_its_last_value_is_refused()
    {
        var text = Epw("1/1", "1/1", "1995,1,1");
        for (var length = 0; length <= text.LastIndexOf(','); length++)
        {
            Assert.StartsWith(Folder, Refusal(Save(text[..length])));
        }
    }

    [Fact]
    public void An_EPW_file_must_hold_all_that_its_period_promises()
    {
        Assert.Contains(
            "ends before hour 1 of 2 January, but its data period runs to 31 December", Refusal(Save(Epw("1/1", "12/31", "1995,1,1"))));
        Assert.Contains("line 28: Hour 1 of 2 January should come here", Refusal(Save(Epw("1/1", "1/3", "1995,1,1", "1995,1,3"))));
    }

    [Theory]
    [InlineData("MM")]
    [InlineData("999.0")]
    [InlineData("99.0")]
    public void A_buoy_file_may_run_newest_first_and_have_missing_marks(string mark)
    {
        var rows = Enumerable.Range(0, 30).Reverse().Select(hour => BuoyRow(hour, hour == 5 ? mark : null));

        var series = WeatherFile.Read(Save(BuoyHeader + string.Concat(rows)));

        Assert.Equal(new DateTimeOffset(2020, 2, 28, 0, 50, 0, TimeSpan.Zero), series.Start);
        Assert.All(series.AmbientC, (celsius, index) => Assert.Equal(index / 60.0, celsius, 9));
        Assert.Contains(series.Notes, note => note.Contains("1 of 30 rows"));
        Assert.Null(series.Latitude);
    }

    [Fact]
    public void An_old_buoy_file_has_short_years_and_no_minutes()
    {
        var rows = Enumerable.Range(0, 48).Select(hour => $"98 07 {1 + (hour / 24):00} {hour % 24:00} 270 12.5\n");

        var series = WeatherFile.Read(Save("YY MM DD hh WD ATMP\n" + string.Concat(rows)));

        Assert.Equal((new DateTimeOffset(1998, 7, 1, 0, 0, 0, TimeSpan.Zero), 12.5), (series.Start, series.AmbientC[0]));
    }

    [Fact]
    public void A_gap_of_days_is_not_invented()
    {
        var hours = Enumerable.Range(0, 30).Concat(Enumerable.Range(100, 50));

        var series = WeatherFile.Read(Save(BuoyHeader + string.Concat(hours.Select(hour => BuoyRow(hour)))));

        Assert.Equal(10, series.AmbientC[0]);
        Assert.Contains("longest stretch is used, from 2020-03-03T04:50:00Z", Assert.Single(series.Notes));
    }

    [Theory]
    [InlineData("", "empty")]
    [InlineData("\n \n", "empty")]
    [InlineData("<html>404</html>", "not a weather file")]
    [InlineData("PK\u0003\u0004", "zip archive")]
    [InlineData("\u0001\u0002\0\0\0", "binary data")]
    [InlineData(BuoyHeader, "no readings")]
    [InlineData(BuoyHeader + "2020 02 28 00 50 1.0 1", "line 3: The file is cut off")]
    [InlineData(BuoyHeader + "2020 02 28 00 50 1.0 MM 9.0\n", "marked as missing")]
    [InlineData(BuoyHeader + "2020 02 28 00 50 1.0 warm 9.0\n", "\"warm\" is not an air temperature")]
    [InlineData(BuoyHeader + "2019 02 29 00 50 1.0 5.0 9.0\n", "is not a time")]
    [InlineData(BuoyHeader + "2020 02 28 00 50 1.0 5.0 9.0\n", "between a day and 20 years")]
    [InlineData("#YY MM DD hh mm WVHT SwH\n", "no ATMP column")]
    public void A_file_that_cannot_be_used_is_refused_with_the_cause(string text, string cause) =>
        Assert.Contains(cause, Refusal(Save(text)));

    [Fact]
    public void A_path_that_names_no_file_is_refused_with_the_cause()
    {
        Assert.Contains("no such file", Refusal(Path.Combine(Folder, "absent.epw")));
        Assert.Contains("is a folder", Refusal(Folder));
        Assert.Contains("not the name of a file", Refusal(""));
    }

    // The means were computed from the files' own columns, apart from this reader.
    [Theory]
    [InlineData("miami.epw", 365, 24.507, 0)]
    [InlineData("new-york.epw", 365, 12.554, 0)]
    [InlineData("buoy-46097-2019-08.txt", 31, null, 0)]
    [InlineData("buoy-46097-realtime.txt", 45, null, 1)]
    public void Published_files_are_read_whole(string name, int days, double? meanC, int notes)
    {
        var series = WeatherFile.Read(Checkout.ReferenceData($"weather/{name}"));

        Assert.Equal((days, notes), (series.WholeDays, series.Notes.Count));
        Assert.All(series.AmbientC, celsius => Assert.InRange(celsius, -14, 37));
        if (meanC is { } mean)
        {
            Assert.Equal(mean, series.AmbientC.Average(), 0.001);
        }
    }

    private static string Refusal(string path) => Assert.Throws<BadInputException>(() => WeatherFile.Read(path)).Message;

    private static string BuoyRow(int hour, string? air = null) => string.Create(
        CultureInfo.InvariantCulture,
        $"{new DateTime(2020, 2, 28, 0, 50, 0).AddHours(hour):yyyy MM dd HH mm}  3.0  {air ?? (object)(hour / 10.0)}  11.0\n");

    // Each hour's temperature is its number and a half.
    private static string Epw(string from, string to, params string[] days) =>
        $"LOCATION,São Tomé,-,STP,TMY3,722020,25.82,-80.30,-5.0,11.0\nCOMMENTS 1,a 2\" mast\nDATA PERIODS,1,1,Data,Sunday,{from},{to}\n"
        + string.Concat(days.SelectMany(day => Enumerable.Range(1, 24).Select(hour => $"{day},{hour},0,?9?9,{hour}.5,7.0,90\n")));
}

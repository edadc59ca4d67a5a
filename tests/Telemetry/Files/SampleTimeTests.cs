using Reefer.Telemetry.Files;

namespace Reefer.Telemetry.Tests.Files;

public class SampleTimeTests : SampleFileTest
{
    private static readonly ReadOptions Berlin = new(Zone: TimeZoneInfo.FindSystemTimeZoneById("Europe/Berlin"));

    [Theory]
    [InlineData("2026-03-14T15:30:00Z")]
    [InlineData("2026-03-14 17:30:00+02:00")]
    [InlineData("2026-03-14 10:30:00.000000000 -0500")]
    [InlineData("2026-03-14 15:30:00 UTC")]
    [InlineData("20260314T153000Z")]
    [InlineData("2026/3/14 15:30")]
    [InlineData("14.03.2026 15:30:00,0")]
    [InlineData("14-03-2026 15.30")]
    [InlineData("3/14/26 3:30 PM")]
    [InlineData("3/14/2026, 3:30:00\u202Fp.m.")]
    [InlineData("14-Mar-26 15:30")]
    [InlineData("March 14th, 2026 at 3:30 pm")]
    [InlineData("Sat, 14 Mar 2026 15:30:00 GMT")]
    [InlineData("46095,6458333")]
    [InlineData("1773502200")]
    [InlineData("1773502200000")]
    public void A_time_is_read_as_it_is_usually_spelled(string cell) => Assert.Equal(["2026-03-14T15:30:00Z"], Times(null, cell));

    [Fact]
    public void Midnight_has_three_spellings() =>
        Assert.Equal(["2026-03-15T00:00:00Z"], Times(null, "2026-03-14 24:00", "2026-03-15 12:00 AM", "2026-03-15").Distinct());

    [Fact]
    public void A_time_without_a_zone_is_UTC_and_one_note_says_so()
    {
        Assert.Equal(["2026-07-01T12:00:00Z", "2026-07-01T12:01:00.25Z"], Times(null, "2026-07-01 12:00", "2026-07-01 12:01:00.25"));
        Assert.Contains("taken as UTC", Assert.Single(Notes));
    }

    [Fact]
    public void A_given_zone_applies_only_to_times_without_one() =>
        Assert.Equal(["2026-07-01T10:00:00Z", "2026-07-01T12:00:00Z"], Times(Berlin, "2026-07-01 12:00", "2026-07-01 12:00Z"));

    [Theory]
    [InlineData(60, 1)]
    [InlineData(30, 1)]
    [InlineData(1, 1)]
    [InlineData(10, -1)]
    public void The_hour_that_comes_twice_keeps_its_order(int minutes, int direction)
    {
        var change = new DateTimeOffset(2026, 10, 25, 1, 0, 0, TimeSpan.Zero);
        var times = Enumerable.Range(-180 / minutes, 360 / minutes).Select(step => change.AddMinutes(step * minutes * direction)).ToList();
        var local = times.Select(time => FormattableString.Invariant($"{TimeZoneInfo.ConvertTime(time, Berlin.Zone!):yyyy-MM-dd HH:mm}"));

        Assert.Equal(times.Select(IsoTime.Format), Times(Berlin, [.. local]));
    }

    [Fact]
    public void An_hour_that_the_clocks_skip_is_refused() =>
        Assert.Contains("--zone UTC+01:00", Refusal("time\n2026-03-29 02:30\n", Berlin));

    [Fact]
    public void A_night_or_the_custom_of_dots_settles_the_order()
    {
        Assert.Equal("2026-04-03T23:50:00Z", Times(null, "03/04/2026 23:50", "04/04/2026 00:00")[0]);
        Assert.Equal("2026-03-04T23:50:00Z", Times(null, "03/04/26 23:50", "03/05/26 00:00")[0]);
        Assert.Equal("2026-04-03T10:00:00Z", Times(null, "03.04.2026 10:00")[0]);
        Assert.Equal(3, Notes.Count(note => note.Contains("are read in the order")));
    }

    [Fact]
    public void An_ambiguous_date_asks_for_its_order()
    {
        Assert.EndsWith(
            "trip.csv, line 3: \"03/04/2026\" could be 3 April or 4 March, and no other date in the file settles it. "
            + "Pass --date-order dmy or mdy.",
            Refusal("time\n03/03/2026\n03/04/2026\n"));
        Assert.Contains("13 March 2026 or 26 March 2013", Refusal("time\n13/03/26\n"));
        Assert.Equal(["2026-03-04T00:00:00Z"], Times(new ReadOptions(DateOrder.Mdy), "03/04/2026"));
    }

    [Fact]
    public void A_later_date_settles_the_earlier_ones()
    {
        Assert.Equal("2026-04-03T00:00:00Z", Times(null, "03/04/2026", "13/04/2026")[0]);
        Assert.Contains(Notes, note => note.Contains("order dmy, which \"13/04/2026\" on line 3 settles"));
    }

    [Theory]
    [InlineData("13/04/2026\n04/14/2026", "line 3: \"04/14/2026\" is not a date in the order dmy")]
    [InlineData("2026-02-30T00:00:00Z", "not a day of the calendar")]
    [InlineData("0001-01-01T00:00:00Z", "not a day of the calendar")]
    [InlineData("2026-03-14 25:00", "not a date and time")]
    [InlineData("2026-03-14 15:00 CST", "not a date and time")]
    [InlineData("15:30", "No column holds a date")]
    [InlineData("60", "not a date and time")]
    public void A_wrong_time_is_refused(string cells, string cause) => Assert.Contains(cause, Refusal($"time\n{cells}\n"));

    private List<string> Times(ReadOptions? options, params string[] cells) =>
        Read($"time;door\n{string.Concat(cells.Select(cell => $"{cell};0\n"))}", options).ConvertAll(sample => IsoTime.Format(sample.Time));
}

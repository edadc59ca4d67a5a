using System.Globalization;
using System.IO.Compression;
using Reefer.Telemetry.Files;
using Reefer.Telemetry.Samples;

namespace Reefer.Telemetry.Tests.Files;

/// <summary>Downloads of controllers and exports of loggers. The layouts here are made up, after those that makers use.</summary>
public class ExportTests : SampleFileTest
{
    private const string Clean = "time,supply_c,return_c,suction_bar,power_w\n"
        + "2026-03-14T23:30:00Z,-20,-15,2,1500\n2026-03-15T00:00:00Z,-17.5,-10,1.5,250\n";

    private const string Logger = "time,cargo1_c\n2026-03-14T23:30:00Z,5\n2026-03-15T00:00:00Z,-2.5\n";

    [Theory]
    [InlineData("Date;Time;Supply Air Temp (°F);RETURN AIR °F;Suction Pressure (psig);Power (kW)\n"
        + "14.03.2026;23:30;-4;5;14,3116;1,5\n15.03.2026;00:00;0,5;14;7,0597;0,25\n")]
    [InlineData("Download of unit 7\nTime zone: UTC+01:00\n\nDateTime\tTsup\tTret\tPsuc\tPower\n\t°C\t°C\tkPa\tW\n"
        + "3/15/2026 12:30 AM\t-20\t-15\t200\t1500\n3/15/2026 1:00 AM\t-17.5\t-10\t150\t250\nMean\t-18.75\t-12.5\t175\t875\nEnd\n")]
    [InlineData("timestamp,SupplyTempC,ReturnTempF,suction_barg,power_kw\n"
        + "1773531000,-20,5,0.98675,1.5\n1773532800,-17.5,14,0.48675,0.25\n")]
    [InlineData("No.  Date        Time      Supply    Return    LP (bar a)  Power (W)\n"
        + "1    2026-03-14  23:30:00  -20.0 °C  -15.0 °C  2.0         1500\n"
        + "2    2026-03-15  00:00:00  -17.5 °C  -10.0 °C  1.5         250\n")]
    [InlineData("Time,Date,Discharge air (K),Return (K),Low pressure (MPa),Power W\n"
        + "23:30,14-Mrz-26,253.15,258.15,0.2,1500\nPage 2 of 2\n0:00,15-Mrz-26,255.65,263.15,0.15,250\n"
        + "Alarm,Start time\n03:00,2026-03-15,7\n")]
    [InlineData("Date,Time,SRS,RRS,Psuc [BarE],Power W\n2026-03-14,23:20,Defrost End\n,23:30,-20,-15,0.98675,1500\n"
        + "2026-03-15,00:00,-17.5,-10,0.48675,250\n,00:10,Power Loss,,,\n")]
    public void A_controllers_download_gives_the_samples_of_a_clean_file(string text) => Assert.Equal(Read(Clean), Read(text));

    [Theory]
    [InlineData("Alarm;Start;Peak\nHigh;14.03.2026 10:00;9\n\nNr;Datum/Uhrzeit;Temperatur [°C]\n"
        + "1;14.03.2026 23:30;5,0\n2;15.03.2026 00:00;-2,5\n")]
    [InlineData("Unit: Fahrenheit\nDate (dd/mm/yy),Time,Ch1\n14/03/26,23:30,41\n15/03/26,00:00,27.5\n")]
    [InlineData("Date/Time,Unit,Value\n14/03/26 11:30:00 PM,C,5\n15/03/26 12:00:00 AM,C,-2,5\n")]
    [InlineData("Log,Time,Celsius(°C),High Alarm (°C),Serial Number\n1,2026-03-14 23:30:00,5.0,8,0042\n2,2026-03-15 00:00:00,-2.5,8\n")]
    [InlineData("\"#\",\"Date Time, GMT-05:00\",\"Temp, °F (LGR S/N: 1)\"\n1,03/14/26 06:30:00 PM,41\n2,03/14/26 07:00:00 PM,27.5\n")]
    [InlineData("时间,温度℃\n2026年3月14日 23:30,5\n2026年3月15日 00:00,-2.5\n")]
    [InlineData("When,T\nSat Mar 14 23:30:00 2026,5\nSun Mar 15 00:00:00 2026,-2.5,!\n")]
    [InlineData("Date,Time,Temp (°F) c:1\n2026-03-14,23:30,41\n2026-03-15,00:00,27.5\n")]
    [InlineData("Temperature Scale:,F\nDate,Temp\n2026-03-14 23:30,41\n2026-03-15 00:00,27.5\n")]
    [InlineData("Date,Elapsed Time,Local Time,°C\n2026-03-14,00:00:00,23:30:00,5\n2026-03-15,00:30:00,00:00:00,-2.5\n")]
    [InlineData("Datum;[°C] Kanal 1;[%rF] Kanal 2\n14.03.2026 23:30;5,0;55\n15.03.2026 00:00;-2,5;55\n")]
    [InlineData("Date,USDA1,USDA2\n2026-03-14 23:30,5,OUTRNG\n2026-03-15 00:00,-2.5,N/C\n")]
    [InlineData("#,Date-Time (EDT),Temperature (°C)\n1,03/14/2026 19:30:00,5\n2,03/14/2026 20:00:00,-2.5\n")]
    [InlineData("Fecha Tiempo,Temp\n03/14/26 23h30min00s,5\n03/15/26 00h00min00s,-2.5\n")]
    [InlineData("Date,Temp\n2026/03/15 00:30'00 (UTC +01:00),5\n2026/03/15 01:00'00 (UTC +01:00),-2.5\n")]
    [InlineData("NO. Time T(C)\n1 2026-03-14 23:30:00 5\n2 2026-03-15 00:00:00 -2.5\n")]
    [InlineData("Date Time Temp (°F)\n3/14/2026 11:30 PM 41\n3/15/2026 12:00 AM 27.5\n")]
    [InlineData("Point,Date,Ambient (°F)\n1,2026-03-14 23:30,41\n2,2026-03-15 00:00,27.5\n")]
    [InlineData("Sensor 1: Temperature (°C)\nDate,Sensor ID,Sensor 1\n2026-03-14 23:30,7,5\n2026-03-15 00:00,7,-2.5\n")]
    [InlineData("Date,Temperature,Dew Point,Dew Max,Type\nYYYY-MM-DD,°F,°F,°F\n"
        + "2026-03-14 23:30,41,1,1,a\n2026-03-15 00:00,27.5,1,1,a\n")]
    [InlineData("Date,Temp\n2026-03-15 00:30 CET,5\n2026-03-15 02:00 CEST,-2.5\n")]
    [InlineData("Date,Time,Temp\n03/14/2026,7:30 PM EDT,5\n03/14/2026,8:00 PM EDT,-2.5\n")]
    [InlineData("Date,Time,Time Zone,Temp\n03/14/2026,6:30:00 PM,-05:00,5\n03/14/2026,8:00:00 PM,-04:00,-2.5\n")]
    [InlineData("Time,Temp,TZ\n2026-03-15 00:30,5,CET\n2026-03-15 00:00,-2.5,UTC\n")]
    [InlineData("Дата;Температура\n14.03.2026 23:30;5\n15.03.2026 00:00;-2,5\n")]
    [InlineData("Year,Month,Day,Time,Temp\n2026,3,14,23:30,5\n2026,3,15,00:00,-2.5\n")]
    [InlineData("Logger 7\nTag;Monat;Jahr;Stunde;Minute;Temperatur\n14;Mrz;26;23;30;5,0\n15;Mrz;26;0;0;-2,5\nMittel;;;;;1,25\n")]
    [InlineData("YYYY MM DD hh mm ss Temp\n2026 03 14 23 30 00 5\n2026 03 15 00 00 00 -2.5\n")]
    [InlineData("Minute,Day,Temp,Year,Hour,Month\n30.0,14.0,5,2026.0,23.0,3.0\n0.0,15.0,-2.5,2026.0,0.0,3.0\n")]
    [InlineData("Temp,Year,Month,Day,Hour\n5,2026,3,14,23:30\n-2.5,2026,3,15,0:00\n")]
    [InlineData("Year,Month,Day,Hour,Timestamp,Temp\n2026,3,15,0,2026-03-14T23:30Z,5\n2026,3,15,1,2026-03-15T00:00Z,-2.5\n")]
    [InlineData("Year,Month,Day,Timestamp,Temp\n2026,3,14,1773531000,5\n2026,3,15,1773532800,-2.5\n")]
    [InlineData("Date;Temp\n14.03.2026 23:30;41,0 °F *\n15.03.2026 00:00;27,5 °F!\n")]
    public void A_loggers_temperature_is_a_cargo_probe(string text) => Assert.Equal(Read(Logger), Read(text));

    [Fact]
    public void A_reading_that_the_logger_has_marked_is_kept_with_a_note()
    {
        Assert.Equal(Read(Logger), Read("Date,Temp\n2026-03-14 23:30,5*\n2026-03-15 00:00,-2.5\n"));
        Assert.Single(Notes, note => note.Contains("without the mark after its value: 1 row, on line 2", StringComparison.Ordinal));
    }

    [Fact]
    public void An_hours_lowest_reading_is_not_its_minute()
    {
        var sample = Assert.Single(Read("Year,Month,Day,Hour,Min,Max,Temp\n2026,3,14,23,4,6,5\n"));

        Assert.Equal(new DateTimeOffset(2026, 3, 14, 23, 0, 0, TimeSpan.Zero), sample.Time);
        Assert.Single(Notes, note => note.EndsWith("left out: \"Min\", \"Max\".", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("2026,2,30,1,0")]
    [InlineData("2026,3,14,,0")]
    [InlineData("2026,3,14,1,")]
    [InlineData(",3,15,1,0")]
    public void A_date_in_parts_is_refused_when_one_is_wrong_or_missing(string parts) => Assert.Contains(
        "line 3",
        Refusal($"Year,Month,Day,Hour,Minute,Temp\n2026,3,14,0,0,5\n{parts},5\n2026,3,16,0,0,5\n"),
        StringComparison.Ordinal);

    [Fact]
    public void The_count_of_rows_under_a_loggers_name_is_no_temperature() => Assert.Equal(
        [5.0, 6.0, 4.0],
        Read("Reefer C,Time,Celsius(°C)\n1,2026-03-14 10:00,5\n2,2026-03-14 11:00,6\n3,2026-03-14 12:00,4\n")
            .Select(sample => sample[Channel.Cargo1C].GetValueOrDefault()));

    [Fact]
    public void A_cell_of_two_lines_near_the_top_does_not_lose_the_header() => Assert.Equal(
        3, Read("Date,Temp,Note\n2026-03-14,5,\"a\nb\"\n2026-03-15,6,\n2026-03-16,4,\n").Count(one => one[Channel.Cargo1C] > 0));

    [Fact]
    public void It_says_what_it_understood()
    {
        Read("Date,Time,Supply (°F),Return,Suction (psi),Voltage\n2026-03-14,23:30,-4,-15,29,400\nTotal,,1,1,1,1\n");

        var said = string.Join('\n', Notes);
        Assert.All(
            (string[])["is supply_c, from °F", "taken as °C", "--pressure gauge", "left out: \"Voltage\"", "footer"],
            part => Assert.Contains(part, said));
    }

    [Fact]
    public void Columns_can_be_given_a_meaning_by_name_or_by_number()
    {
        var options =
            new ReadOptionText(Pressure: "gauge", Columns: ["air 1 (°F)=supply_c", "3=return_f", "X=suction_kpa", "Supply=ignore"]);

        var sample = Read("Stamp,Air 1 (°F),B,X,Supply\n2026-03-14 23:30,-4,5,100,9\n", options.Parse())[0];

        Assert.Equal((-20, -15, 2.013), (sample[Channel.SupplyC], sample[Channel.ReturnC], sample[Channel.SuctionBar]));
        Assert.Equal(5, Read("0;2026.03.14 23:30;4;5,0\n", new ReadOptionText(Columns: ["4=cargo2_c"]).Parse())[0][Channel.Cargo2C]);
    }

    [Theory]
    [InlineData("Date,Suction (psi)\n2026-03-14,-2\n", null, "--pressure gauge")]
    [InlineData("Date,Temp\n03/04/26 10:00,1\n04/04/26 10:00,1\n", null, "Pass --date-order dmy or mdy")]
    [InlineData("Time,Temp\n10:00,1\n", null, "No column holds a date")]
    [InlineData("Date,Time,Temp\n2026-03-14,10:00,1\n2026-03-14,,1\n", null, "line 3: The row has a date and no time")]
    [InlineData("Date,Time,Temp\n2026-03-14,23:30,1\n,00:00,1\n2026-03-15,00:30,1\n", null, "line 3: The row has no time")]
    [InlineData("Date,Temp\n2026-03-14,1\nsoon,2\n2026-03-16,3\n", null, "line 3: \"soon\" is not a date")]
    [InlineData("Date,Temp\n2026-03-14,1\nDate,Temp (°F)\n2026-03-16,3\n", null, "line 3: Readings under another header")]
    [InlineData("Date,Unit,Value\n2026-03-14,C,1\n2026-03-15,F,40\n", null, "line 3: The unit changes")]
    [InlineData("No,Date,Temp\n1,2026-03-14,1\n2,2026-03-15,1\n3", null, "line 4: The file is cut off")]
    [InlineData("Date,Temp\n2026-03-14,1\n", "Tmep=supply_c", "there is no column \"Tmep\"")]
    [InlineData("Date,Temp\n2026-03-14,1\n", "Temp=suply", "\"suply\" is not a channel")]
    public void What_is_in_doubt_is_refused_with_the_way_out(string text, string? column, string cause) =>
        Assert.Contains(cause, Refusal(text, new ReadOptionText(Columns: column is null ? [] : [column]).Parse()));

    [Fact]
    public void A_usual_name_over_other_things_is_left_out_and_our_own_name_comes_first()
    {
        var sample = Read("time,Supply,supply_c,Heater\n2026-03-14T00:00Z,1,2,auto\n")[0];

        Assert.Equal((2, null), (sample[Channel.SupplyC], sample[Channel.HeaterPct]));
    }

    [Fact]
    public void A_workbook_gives_the_samples_of_its_sheet_of_readings()
    {
        object[][] summary = [["Start", 46095.5], ["Mean", 1.25]];
        object[][] readings =
            [["Trip 4"], [], ["Date", "Time", "Temp (°F)"], [Day(46095), Day(23.5 / 24), 41.0], [Day(46096), Day(0), "27,5"]];
        var workbook = Workbook(("Summary", summary), ("Data", readings));

        Assert.Equal(Read(Logger), ReadFile(Save(workbook, "trip.xlsx")).Select(row => row.Sample));
        Assert.Contains("damaged", Assert.Throws<BadInputException>(() => ReadFile(Save(workbook[..^40], "cut.xlsx"))).Message);
    }

    [Fact]
    public void Of_two_sheets_with_readings_the_user_chooses()
    {
        object[][] Sheet(double value) => [["time", "supply_c"], [Day(46095), value]];
        var path = Save(Workbook(("Out", Sheet(1)), ("Back", Sheet(2))), "two.xlsx");

        Assert.Contains("Pass --sheet", Assert.Throws<BadInputException>(() => ReadFile(path)).Message);
        Assert.Equal(2, Assert.Single(ReadFile(path, new ReadOptions { Sheet = "back" })).Sample[Channel.SupplyC]);
    }

    [Fact]
    public void Every_real_export_gives_its_expected_figures()
    {
        var folder = Checkout.ReferenceData("loggers");
        var expected = File.ReadLines(Path.Combine(folder, "expected.csv")).Skip(1).Select(line => line.Split(',')).ToList();

        Assert.NotEmpty(expected);
        Assert.All(expected, row =>
        {
            var options = new ReadOptions(Zone: TimeZoneInfo.Utc) { KeepsAnyTemperature = true };
            var readings = ReadingFile.Read(Path.Combine(folder, row[0]), options, Notes.Add)
                .Select(one => (one.Time, Value: one.Values[one.Columns.ToList().FindIndex(column => column.IsTemperature)]))
                .Where(one => one.Value is not null).ToList();
            var first = readings[0].Time.ToString("yyyy-MM-ddTHH:mm", CultureInfo.InvariantCulture);
            Assert.Equal(
                (Number(row[1]), Number(row[2]), Number(row[3]), row[4]),
                ((double)readings.Count, readings.Min(one => one.Value!.Value), readings.Max(one => one.Value!.Value), first));
        });

        static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
    }

    private static Tuple<double> Day(double serial) => new(serial);

    // The least that is a workbook. Style 1 shows a number as a date and time.
    private static byte[] Workbook(params (string Name, object[][] Rows)[] sheets)
    {
        const string Main = "xmlns=\"http://schemas.openxmlformats.org/spreadsheetml/2006/main\"";
        const string Relation = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            void Add(string name, string xml)
            {
                using var writer = new StreamWriter(zip.CreateEntry(name).Open());
                writer.Write(xml);
            }

            string Each(Func<int, string> part) => string.Concat(Enumerable.Range(0, sheets.Length).Select(part));
            static string Cell(object value) => value switch
            {
                string text => $"<c t=\"inlineStr\"><is><t>{text}</t></is></c>",
                Tuple<double> day => FormattableString.Invariant($"<c s=\"1\"><v>{day.Item1}</v></c>"),
                _ => FormattableString.Invariant($"<c><v>{value}</v></c>"),
            };
            var names = Each(at => $"<sheet name=\"{sheets[at].Name}\" sheetId=\"{at + 1}\" r:id=\"s{at}\"/>");
            var links = Each(at => $"<Relationship Id=\"s{at}\" Type=\"{Relation}/worksheet\" Target=\"worksheets/sheet{at}.xml\"/>");
            Add("xl/workbook.xml", $"<workbook {Main} xmlns:r=\"{Relation}\"><sheets>{names}</sheets></workbook>");
            Add("xl/styles.xml", $"<styleSheet {Main}><cellXfs><xf numFmtId=\"0\"/><xf numFmtId=\"22\"/></cellXfs></styleSheet>");
            Add(
                "xl/_rels/workbook.xml.rels",
                "<Relationships xmlns=\"http://schemas.openxmlformats.org/package/2006/relationships\">"
                + $"{links}<Relationship Id=\"x\" Type=\"{Relation}/styles\" Target=\"styles.xml\"/></Relationships>");
            foreach (var (at, sheet) in sheets.Index())
            {
                var rows = sheet.Rows.Select((row, line) => $"<row r=\"{line + 1}\">{string.Concat(row.Select(Cell))}</row>");
                Add($"xl/worksheets/sheet{at}.xml", $"<worksheet {Main}><sheetData>{string.Concat(rows)}</sheetData></worksheet>");
            }
        }

        return bytes.ToArray();
    }
}

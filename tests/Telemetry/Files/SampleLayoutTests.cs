using System.Text;
using CsCheck;
using Reefer.Telemetry.Files;
using Reefer.Telemetry.Samples;

namespace Reefer.Telemetry.Tests.Files;

public class SampleLayoutTests : SampleFileTest
{
    // CsCheck seeds only its first iteration, so each property draws all its cases in one.
    private const string Seed = "0N0XIzNsQ0O2";

    private const string Header = "time,container,supply_c,power_w\n";
    private const string First = "2026-03-02T00:00:00Z,CSQU3054383,-18.5,1130\n";
    private const string Second = "2026-03-02T00:01:00Z,CSQU3054383,,0\n";
    private const string Plain = Header + First + Second;

    public static TheoryData<string> Handled =>
    [
        Plain.Replace("\n", "\r\n"),
        Plain.Replace('\n', '\r'),
        Plain.Replace("\n", "\r\r\n"),
        Plain.Replace(',', '\t'),
        Plain.Replace(',', '|'),
        Plain.Replace(",", " , "),
        Plain.Replace("\n", ",,\n"),
        Plain.TrimEnd(),
        "sep=;\n" + Plain.Replace(',', ';').Replace('.', ','),
        "Voyage 12\" log\nTime,12:00\n,,,\n\n" + Plain,
        Header + "\n" + First + ",,,\n# door opened\n" + Second + "\n \n",
        Header + First + "\uFEFF" + Header + Second + "\u001A",
        Header + ",,°C,W\n" + First + Second,
        " TIME ,Container,Supply (°C),power W\n" + First + Second,
        Plain.Replace("CSQU3054383", "\"csqu 305438-3\"").Replace("-18.5", "\"−18,5\""),
        Plain.Replace("CSQU3054383", "=\"CSQU3054383\""),
    ];

    [Fact]
    public void What_is_written_reads_back()
    {
        Gen.Double[-0.2, 1].Array[ChannelInfo.Count].Array[300].Sample(
            rows =>
            {
                var samples = rows.Select((shares, index) =>
                {
                    var sample = new Sample(DateTimeOffset.UnixEpoch.AddYears(56).AddMilliseconds(index * 60_250));
                    foreach (var (info, share) in ChannelInfo.All.Zip(shares))
                    {
                        sample[info.Channel] = share < 0 ? null : double.Lerp(info.Minimum, info.Maximum, share);
                    }

                    return sample;
                }).ToList();
                using var text = new StringWriter();
                using (var writer = new SampleCsvWriter(text, "rig \"A\", bay 2", Enum.GetValues<Channel>()))
                {
                    samples.ForEach(sample => writer.Write(sample));
                }

                Assert.Equal(samples.Select(sample => ("rig \"A\", bay 2", sample.Rounded())), ReadFile(Save(text.ToString())));
            },
            seed: Seed,
            iter: 1);
    }

    [Fact]
    public void The_writer_uses_the_usual_names_and_leaves_absent_values_empty()
    {
        using var text = new StringWriter();
        using (var writer = new SampleCsvWriter(text, "CSQU3054383", [Channel.SupplyC, Channel.PowerW]))
        {
            Read(Plain).ForEach(sample => writer.Write(sample));
        }

        Assert.Equal(Plain, text.ToString());
        Assert.Empty(Notes);
    }

    [Theory]
    [MemberData(nameof(Handled))]
    public void A_file_that_people_have_handled_gives_the_same_samples(string text) =>
        Assert.Equal(ReadFile(Save(Plain)), ReadFile(Save(text)));

    [Theory]
    [InlineData(65001, true)]
    [InlineData(1200, true)]
    [InlineData(1200, false)]
    [InlineData(1201, true)]
    [InlineData(1201, false)]
    [InlineData(12000, true)]
    [InlineData(1252, false)]
    [InlineData(10000, false)]
    [InlineData(437, false)]
    public void A_degree_sign_is_the_same_in_every_encoding(int codePage, bool marked)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        var text = Plain.Replace("supply_c", "Supply °C").Replace("-18.5", "-18.5 °C");

        Assert.Equal(ReadFile(Save(Plain)), ReadFile(Save([.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(text)])));
    }

    [Fact]
    public void A_gzip_file_is_read_whole_or_refused()
    {
        var text = Header + string.Concat(Enumerable.Range(0, 40).Select(watts => First.Replace("1130", $"{watts * 37}")));
        var packed = Gzip(text);

        Assert.Equal(ReadFile(Save(text)), ReadFile(Save(packed)));
        Assert.Equal(41, ReadFile(Save([.. packed, .. Gzip(Second)])).Count);
        for (var length = 2; length < packed.Length; length++)
        {
            Assert.Contains("gzip data is cut off", Assert.Throws<BadInputException>(() => ReadFile(Save(packed[..length]))).Message);
        }
    }

    [Fact]
    public void A_row_cut_before_its_last_cell_is_refused_and_never_given_out()
    {
        for (var length = 1; length <= Second.LastIndexOf(','); length++)
        {
            var given = 0;
            var samples = SampleFile.Read(Save(Header + First + Second[..length]), new ReadOptions(), Notes.Add);

            var refusal = Assert.Throws<BadInputException>(() => samples.Select(_ => ++given).ToList());

            Assert.Contains("line 3: The file is cut off", refusal.Message);
            Assert.Equal(1, given);
        }
    }

    [Theory]
    [InlineData("", "empty")]
    [InlineData("\uFEFF\n", "empty")]
    [InlineData(Header, "no samples")]
    [InlineData("supply_c\n1\n", "a column named \"time\"")]
    [InlineData("time,supply_c,Supply C\n", "line 1: Columns 2 and 3 are both")]
    [InlineData(Header + First + "2026-03-02T00:01:00Z,CSQU3054383,1\n", "line 3: The file is cut off")]
    [InlineData(Header + "2026-03-02T00:01:00Z,CSQU3054383,1,12.", "line 2: The file is cut off")]
    [InlineData(Header + "2026-03-02T00:01:00Z,CSQU3054383,1,\"12", "line 2: The file is cut off")]
    [InlineData(Header + "\n2026-03-02T00:01:00Z,CSQU3054383,-18,5,1130\n", "line 3: The row has 5 cells, and the header 4")]
    [InlineData(Header + First + "2026-03-02T00:01:00Z,,1,1\n", "line 3: Some rows name their container")]
    [InlineData(Header + "2026-03-02T00:01:00Z,\u001b[2J,1,1\n", "cannot name a container")]
    [InlineData(Header + First + "Total,,-18.5,1130\n" + Second, "line 3: \"Total\" is not a date and time")]
    [InlineData(Header + First + "\0\0\0", "line 3: This is binary data")]
    [InlineData("time,remark\n2026-03-02,a 2\" pipe\n2026-03-03,ok\n2026-03-04,a 3\" pipe\n", "line 2: A quotation mark")]
    public void A_file_that_cannot_be_trusted_is_refused_with_the_place(string text, string cause) => Assert.Contains(cause, Refusal(text));

    [Fact]
    public void Endless_lines_and_quotes_are_refused()
    {
        Assert.Contains("line 2: The line is longer", Refusal(Header + new string('1', 70_000)));
        Assert.Contains("line 2: A quotation mark", Refusal(Header + "\"" + new StringBuilder().Insert(0, First, 500_000)));
    }

    [Fact]
    public void A_remark_may_span_lines_and_unknown_columns_are_noted()
    {
        var refusal = Refusal("time,Remark\n2026-03-02T00:00Z,\"door\nopen\"\n2026-03-0,\n");

        Assert.Contains("line 4: \"2026-03-0\"", refusal);
        Assert.EndsWith("left out: \"Remark\".", Assert.Single(Notes));
    }

    [Fact]
    public void Rows_may_drop_their_empty_last_cells()
    {
        var samples = Read("time,supply_c,return_c\n2026-03-02T00:00Z,1\n2026-03-02T00:01Z,1,2\n2026-03-02T00:02Z,1\n");

        Assert.Equal([null, 2, null], samples.Select(sample => sample[Channel.ReturnC]));
        Assert.Contains("2 rows, the first on line 2", Assert.Single(Notes));
    }

    [Theory]
    [InlineData("rig 4.csv.gz", "rig 4")]
    [InlineData("csqu3054383.txt", "CSQU3054383")]
    public void A_file_without_containers_is_one_unit_named_after_it(string name, string container) =>
        Assert.Equal(container, Assert.Single(ReadFile(Save(Gzip("time\n2026-03-02T00:00Z\n"), name))).Container);

    [Fact]
    public void A_mistyped_container_number_is_noted()
    {
        Assert.Equal("CSQU3054384", ReadFile(Save(Plain.Replace("383", "384")))[0].Container);
        Assert.Contains("no valid ISO 6346 number", Assert.Single(Notes));
    }

    [Fact]
    public void A_damaged_file_is_read_or_refused_but_never_crashes()
    {
        const string Text = "Log\ntime;container;supply_c;power_w\n13/03/26 1:00 PM;a;-18,5;1.130\n2026-10-25 02:30:00.5+01:00;b;\"1\";2\n";
        var zone = new ReadOptions(Zone: TimeZoneInfo.FindSystemTimeZoneById("Europe/Berlin"));
        var edit = Gen.Select(Gen.Int[0, Text.Length - 10], Gen.Int[0, 2], Gen.String[Gen.Char["09;,.\"\n-+:/ eTZ#"], 0, 3]);
        var damaged = edit.Array[1, 4].Select(edits =>
            edits.Aggregate(Text, (text, change) => text.Remove(change.Item1, change.Item2).Insert(change.Item1, change.Item3)));

        damaged.Array[1000].Sample(
            texts => Assert.All(texts, (text, index) =>
            {
                var options = zone with { DateOrder = index % 2 == 0 ? DateOrder.Dmy : null };
                Assert.True(Record.Exception(() => Read(text, options)) is null or BadInputException);
            }),
            seed: Seed,
            iter: 1);
    }

    [Theory]
    [InlineData("other-make", 26)]
    [InlineData("chiller", 11)]
    public void Files_of_other_machines_are_read(string folder, int units)
    {
        var files = Directory.GetFiles(Checkout.ReferenceData(folder), "*.csv.gz");

        Assert.Equal(units, files.Length);
        foreach (var path in files)
        {
            var rows = ReadFile(path);
            Assert.InRange(rows.Count, 5000, 12 * 1440);
            Assert.Equal(Path.GetFileName(path)[..^".csv.gz".Length], Assert.Single(rows.Select(row => row.Container).Distinct()));
        }

        Assert.All(Notes, note => Assert.Contains("power_w is taken as absent", note));
    }
}

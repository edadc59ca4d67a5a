using System.IO.Compression;
using System.Net;
using System.Text;
using Microsoft.AspNetCore.Http;
using Reefer.Cloud.Core.Ingest;
using Reefer.Cloud.Server.Http;
using Reefer.Cloud.Server.Http.Uploads;
using Reefer.Cloud.Tests.Rig;
using Reefer.Cloud.Tests.Server.Http.Exports;
using Reefer.Telemetry.Samples;
using static Reefer.Cloud.Tests.Rig.Shore;

namespace Reefer.Cloud.Tests.Server.Http.Uploads;

public sealed class UploadTests
{
    private const string Download = """
        Trip download
        Date;Time;Supply Air (°F);Air 2;Note
        03/02/2026;10:00;32,0;41;a
        03/02/2026;11:00;35,6;50;b
        03/02/2026;12:00;;;c

        """;

    [Fact]
    public async Task A_check_says_what_was_understood_and_stores_nothing()
    {
        await using var shore = await StartAsync();

        var check = await (await SendAsync(shore, "check", Download, "date_order=dmy", "zone=UTC+01:00", "column=Air 2=return_f",
            $"container={Box}")).JsonAsync();

        Assert.Equal(
            "my trip.csv 3 2026-02-03T09:00:00Z 2026-02-03T11:00:00Z 1 ",
            check.Of("name", "rows", "first", "last", "rejected", "import_problem"));
        Assert.Equal(
            ["Date time", "Time time", "Supply Air (°F) supply_c °F 2 0 2 1", "Air 2 return_c °F 2 5 10 7.5", "Note"],
            check.GetProperty("columns").EnumerateArray()
                .Select(one => one.Of("name", "meaning", "written_unit", "readings", "min", "max", "mean").TrimEnd()));
        Assert.Contains("Columns that are not known", check.Of("notes"));
        Assert.DoesNotContain("--", check.Of("notes"));
        Assert.Empty(await shore.SamplesAsync(Box));
    }

    [Fact]
    public async Task An_import_is_diagnosed_and_audited_and_a_second_changes_nothing()
    {
        await using var shore = await StartAsync();
        var container = ContainerNumber.FromSerial("RTWU", 7);
        var rows = Enumerable.Range(1, 3000).Select(minute => $"{Start.AddMinutes(-minute):u},-18.5\n");
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(Encoding.UTF8.GetBytes($"time,supply_c\n{string.Concat(rows)}"));
        }

        foreach (var expected in (string[])["3000 0 0", "0 3000 0"])
        {
            var answer =
                await shore.Api.PostAsync($"api/v1/uploads/import?name={container}.csv.gz", new ByteArrayContent(packed.ToArray()));
            Assert.Equal(expected, (await answer.JsonAsync()).Of("imported", "duplicates", "rejected"));
        }

        await shore.IdleAsync();
        Assert.Equal("2026-03-20T11:59:00Z", (await shore.GetAsync($"containers/{container}")).Of("diagnosed_through"));
        var (entries, _) = await shore.Credentials.Audit.ListAsync(TimeRange.All, null, container.Value, null, 10, default);
        Assert.Equal(2, entries.Count(entry => entry.Action == "POST /api/v1/uploads/import"));
    }

    [Fact]
    public async Task A_file_that_fails_at_its_end_imports_nothing()
    {
        await using var shore = await StartAsync();
        var rows = Enumerable.Range(1, 10_500).Select(minute => $"{Start.AddMinutes(-minute):u},{(minute == 10_400 ? "cold" : "1")}\n");

        var answer = await SendAsync(shore, "import", $"time,supply_c\n{string.Concat(rows)}", $"container={Box}");

        Assert.StartsWith("my trip.csv, line 10401: \"cold\"", (await answer.JsonAsync(HttpStatusCode.BadRequest)).Of("detail"));
        Assert.Empty(await shore.SamplesAsync(Box));
    }

    [Fact]
    public async Task A_refusal_names_the_users_file_and_the_field_that_settles_it()
    {
        await using var shore = await StartAsync();
        foreach (var (route, text, given, field, detail) in ((string, string, string, string, string)[])
        [
            ("check", Download, "", "date_order", "my trip.csv, line 3: \"03/02/2026 10:00\" could be 3 February or 2 March, and no other "
                + "date in the file settles it. Set \"Date order\" to dmy or mdy."),
            ("import", Download, "date_order=dmy", "container", "my trip.csv: It does not say whose it is. Fill in \"Container\""),
            ("check", Download, "column=Air 9=supply_c", "column", "my trip.csv: Columns: there is no column \"Air 9\""),
            ("check", Download, "zone=Mars/Olympus", "zone", "Zone: \"Mars/Olympus\" is not a zone"),
            ("check", "Time,LP (bar)\n2026-03-02 10:00,-0.2\n", "", "pressure", "Set \"Pressure\" to gauge."),
            ("report.pdf", "time,power_w\n2026-03-02,1\n", "", "column", "name it: NAME=cargo1_c in \"Columns\""),
            ("report.pdf", $"time,container,supply_c\n2026-03-02,{Box},1\n2026-03-02,{Other},1\n", "",
                "container", "Fill in \"Container\""),
        ])
        {
            var problem = await (await SendAsync(shore, route, text, given == "" ? [] : [given])).JsonAsync(HttpStatusCode.BadRequest);
            Assert.Contains(detail, problem.Of("detail"));
            Assert.Equal(field, problem.Of("field"));
        }

        var misspelt = await (await SendAsync(shore, "import", Download, "units=f")).JsonAsync(HttpStatusCode.BadRequest);
        Assert.Contains("\"units\" is not a field", misspelt.Of("detail"));
        var cut = new StringContent("--b\r\nContent-Disposition: form-data; name=file\r\n\r\ntime,supply_c\n2026-03-02,1\n");
        cut.Headers.ContentType = new("multipart/form-data") { Parameters = { new("boundary", "b") } };
        Assert.Contains(
            "cut off", (await (await shore.Api.PostAsync("api/v1/uploads/import", cut)).JsonAsync(HttpStatusCode.BadRequest)).Of("detail"));
    }

    [Fact]
    public async Task A_report_comes_straight_from_the_file()
    {
        await using var shore = await StartAsync();

        var text = await (await SendAsync(shore, "report.pdf", Download, "date_order=mdy", "setpoint_c=-18")).PdfTextAsync();

        Assert.All((string[])["my trip", "2 Mar 2026 10:00", "left its band", "Supply Air (°F)"], part => Assert.Contains(part, text));
    }

    [Fact]
    public async Task A_file_over_the_limit_is_refused_and_one_within_it_leaves_no_copy()
    {
        static HttpRequest Request(int bytes) => new DefaultHttpContext { Request = { Body = new MemoryStream(new byte[bytes]) } }.Request;

        var refusal = await Assert.ThrowsAsync<ProblemException>(() => Upload.ReceiveAsync(Request(1_000_001), mostBytes: 1_000_000));
        var upload = await Upload.ReceiveAsync(Request(1_000_000), mostBytes: 1_000_000);
        Assert.Equal(1_000_000, new FileInfo(upload.Path).Length);
        await upload.DisposeAsync();

        Assert.Equal((413, "The file has over 1 MB. Compress it with gzip, or split it."), (refusal.Status, refusal.Message));
        Assert.False(File.Exists(upload.Path));
    }

    private static Task<HttpResponseMessage> SendAsync(Shore shore, string route, string text, params string[] fields)
    {
        var form = new MultipartFormDataContent { { new StringContent(text), "file", "my trip.csv" } };
        Array.ForEach(fields, field => form.Add(new StringContent(field.Split('=', 2)[1]), field.Split('=')[0]));
        return shore.Api.PostAsync($"api/v1/uploads/{route}", form);
    }
}

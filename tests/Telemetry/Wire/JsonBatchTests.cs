using System.Text;
using System.Text.Json;
using CsCheck;
using Reefer.Telemetry.Samples;
using Reefer.Telemetry.Wire;
using static Reefer.Telemetry.Tests.Wire.AnySamples;

namespace Reefer.Telemetry.Tests.Wire;

public sealed class JsonBatchTests
{
    private static readonly ContainerNumber Container = ContainerNumber.Parse("CSQU3054383");

    [Fact]
    public void Samples_read_back_as_sent_to_the_decimals_that_are_kept() => Series.ForAll(200, samples =>
    {
        var batch = JsonBatch.Decode(Encode(samples), Container);

        Assert.Empty(batch.Rejected);
        Assert.Equal(samples.Select(sample => sample.Rounded()), batch.Samples);
    });

    [Fact]
    public void A_sample_is_written_under_the_contracts_names_without_what_was_not_measured()
    {
        var sample = new Sample(Noon) { [Channel.SupplyC] = -18.204, [Channel.SuctionBar] = 1.0005001, [Channel.Door] = 0 };

        var json = JsonSerializer.Serialize(sample, Json.Options);

        Assert.Equal("""{"time":"2026-03-02T12:00:00Z","supply_c":-18.2,"suction_bar":1.001,"door":0}""", json);
        Assert.Equal(sample.Rounded(), JsonSerializer.Deserialize<Sample>(json, Json.Options));
    }

    [Fact]
    public void The_habits_of_other_gateways_are_understood()
    {
        var batch = Decode("\uFEFF" + """
            {"samples": [{"vendor": {"supply_c": [1]}, "\ud800": 1, "container": "csqu 305438-3", "time": "2026-03-02T12:00:00",
                          "supply_c": null, "return_c": -17.996, "door": true, "mains": false}], "firmware": [2], "batch": 17}
            """);

        Assert.Equal("17", batch.Id);
        Assert.Equal([new Sample(Noon) { [Channel.ReturnC] = -18, [Channel.Door] = 1, [Channel.Mains] = 0 }], batch.Samples);
    }

    [Theory]
    [InlineData("2026-03-02T14:00:00+02:00")]
    [InlineData("2026-03-02T14:00:00+02")]
    [InlineData("2026-03-02 07:00:00.000123-05")]
    [InlineData("2026-03-02t12:00:00z")]
    [InlineData("2026-03-02T12:00:00.000123456Z")]
    public void A_time_is_kept_in_UTC_to_the_millisecond(string time) =>
        Assert.Equal(Noon, Assert.Single(Decode($$"""{"batch": "a", "samples": [{"time": "{{time}}"}]}""").Samples).Time);

    [Theory]
    [InlineData("""{"supply_c": 900, "time": "2026-03-02"}""", "(2026-03-02T00:00:00Z): supply_c is 900, and must be from -100 to 150.")]
    [InlineData("""{"time": "2026-03-02", "supply_c": 1e999}""", "supply_c")]
    [InlineData("""{"time": "2026-03-02", "supply_c": "-18"}""", "supply_c must be a number")]
    [InlineData("""{"time": "2026-03-02", "supply_c": true}""", "supply_c must be a number")]
    [InlineData("""{"time": "2026-03-02", "door": {"open": [1]}}""", "door must be 0, 1, true or false")]
    [InlineData("""{"time": "2026-03-02", "condenser_fan": 0.5}""", "whole number")]
    [InlineData("""{"time": "2026-03-02", "container": "TCNU7200794"}""", "It is of TCNU7200794")]
    [InlineData("""{"time": "yesterday"}""", "time is \"yesterday\"")]
    [InlineData("""{"time": 1772452800}""", "time must be ISO 8601")]
    [InlineData("""{"time": null, "supply_c": 1}""", "no time")]
    [InlineData("[[1], 2]", "must be an object")]
    public void A_bad_sample_is_refused_with_its_reason_and_the_rest_are_kept(string bad, string reason)
    {
        var batch = Decode($$"""{"batch": "a", "samples": [{"time": "2026-03-01"}, {{bad}}, {"time": "2026-03-03"}]}""");

        Assert.Equal([1, 3], batch.Samples.Select(sample => sample.Time.Day));
        Assert.StartsWith("Sample 2", Assert.Single(batch.Rejected));
        Assert.Contains(reason, batch.Rejected[0]);
    }

    [Theory]
    [InlineData("", null)]
    [InlineData("hello", null)]
    [InlineData("[]", null)]
    [InlineData("""{"samples": []}""", null)]
    [InlineData("""{"batch": "", "samples": []}""", null)]
    [InlineData("""{"batch": "a"}""", "a")]
    [InlineData("""{"batch": "a", "samples": {}}""", "a")]
    [InlineData("""{"batch": "a", "samples": [{"time": "2026-""", "a")]
    [InlineData("""{"batch": "a", "samples": []} {"batch": "b", "samples": []}""", "a")]
    public void What_is_not_a_batch_is_refused_under_its_id_if_it_has_one(string payload, string? id) =>
        Assert.Equal(id, Assert.Throws<BadBatchException>(() => Decode(payload)).BatchId);

    [Theory]
    [InlineData(Batch.MostSamples + 1, "25000 samples")]
    [InlineData(Batch.MostBytes / 2, "524288")]
    public void A_batch_beyond_a_limit_is_refused(int samples, string limit)
    {
        var payload = $$"""{"batch": "a", "samples": [{{string.Join(',', Enumerable.Repeat(0, samples))}}]}""";

        Assert.Contains(limit, Assert.Throws<BadBatchException>(() => Decode(payload)).Message);
    }

    [Fact]
    public void Any_bytes_are_a_batch_of_good_samples_or_are_refused()
    {
        var (read, refused) = (0, 0);
        Damaged(Series.Select(samples => Encode([.. samples.Take(2)]))).ForAll(10_000, payload =>
        {
            try
            {
                Assert.All(JsonBatch.Decode(payload, Container).Samples, AssertInRange);
                read++;
            }
            catch (BadBatchException)
            {
                refused++;
            }
        });

        Assert.True(read > 500 && refused > 500, $"{read} were read and {refused} refused.");
    }

    private static byte[] Encode(Sample[] samples) => JsonSerializer.SerializeToUtf8Bytes(new { Batch = "a", samples }, Json.Options);

    private static Batch Decode(string json) => JsonBatch.Decode(Encoding.UTF8.GetBytes(json), Container);
}

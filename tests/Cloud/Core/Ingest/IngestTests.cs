using System.Text.Json;
using MQTTnet.Exceptions;
using MQTTnet.Formatter;
using Reefer.Cloud.Tests.Rig;
using Reefer.Telemetry;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;
using Reefer.Telemetry.Wire;
using static Reefer.Cloud.Tests.Rig.Shore;

namespace Reefer.Cloud.Tests.Core.Ingest;

public sealed class IngestTests
{
    private const string FullDisk =
        "CREATE TRIGGER full BEFORE UPDATE OF latest ON containers BEGIN SELECT RAISE(ABORT, 'disk full'); END";

    [Fact]
    public async Task What_is_acknowledged_can_be_read_at_once_and_after_a_restart()
    {
        await using var shore = await StartAsync();
        var samples = Readings.Minutes(200);
        var ack = await (await shore.ConnectAsync(Box)).SendAsync(samples, "first");

        Assert.Equal(("first", 200, 0), (ack.Batch, ack.Stored, ack.Rejected.Count));
        Assert.Equal(samples, await shore.SamplesAsync(Box));
        Assert.Empty(await shore.SamplesAsync(Other));
        await shore.RestartAsync();
        Assert.Equal(samples, await shore.SamplesAsync(Box));
    }

    [Fact]
    public async Task A_repeat_changes_nothing_and_is_acknowledged_with_the_same_count()
    {
        await using var shore = await StartAsync();
        var samples = Readings.Minutes(30);
        await (await shore.ConnectAsync(Box)).SendAsync(samples);
        await shore.RestartAsync();
        var unit = await shore.ConnectAsync(Box);

        Assert.Equal(30, (await unit.SendAsync(samples)).Stored);
        Assert.Equal(1, (await unit.SendAsync([Readings.At(samples[^1].Time, supplyC: 9)])).Stored);
        Assert.Equal(samples, await shore.SamplesAsync(Box));
        Assert.Equal(samples[^1], await LatestAsync(shore));
        Assert.Equal((0, 31), (await shore.CounterAsync("samples_stored"), await shore.CounterAsync("samples_repeated")));
    }

    [Fact]
    public async Task Latest_stays_the_newer_when_an_older_batch_follows()
    {
        await using var shore = await StartAsync();
        var unit = await shore.ConnectAsync(Box);
        var samples = Readings.Minutes(20);
        await unit.SendAsync(samples[10..]);
        await unit.SendAsync(samples[..10]);

        Assert.Equal(samples[^1], await LatestAsync(shore));
        Assert.Equal(samples, await shore.SamplesAsync(Box));
    }

    [Theory]
    [InlineData("2031-01-01T00:00:00Z", "future")]
    [InlineData("2026-03-20T13:00:01Z", "future")]
    [InlineData("1970-01-01T00:00:12Z", "reset")]
    [InlineData("2003-01-01T00:00:00Z", "reset")]
    public async Task A_sample_from_a_wrong_clock_is_refused_and_the_rest_is_stored(string time, string reason)
    {
        await using var shore = await StartAsync();
        var unit = await shore.ConnectAsync(Box);
        var good = Readings.Minutes(3);
        var ack = await unit.SendAsync([good[0], Readings.At(DateTimeOffset.Parse(time, null)), good[1]]);
        await unit.SendAsync([good[2]]);

        Assert.Equal(2, ack.Stored);
        Assert.Contains(time, Assert.Single(ack.Rejected));
        Assert.Contains(reason, ack.Rejected[0]);
        Assert.Equal(good, await shore.SamplesAsync(Box));
        Assert.Equal(good[2], await LatestAsync(shore));
    }

    [Fact]
    public async Task Samples_that_are_years_late_or_minutes_early_are_stored()
    {
        await using var shore = await StartAsync();
        Sample[] samples = [Readings.At(Start.AddYears(-6)), Readings.At(Start.AddMonths(-3)), Readings.At(Start.AddMinutes(20))];
        await (await shore.ConnectAsync(Box)).SendAsync(samples);

        Assert.Equal(samples, await shore.SamplesAsync(Box));
    }

    [Fact]
    public async Task A_sensor_that_stops_answering_is_absent_and_a_time_without_a_zone_is_utc()
    {
        await using var shore = await StartAsync();
        await (await shore.ConnectAsync(Box)).SendAsync(Topics.TelemetryJson, """
            {"batch": "b", "samples": [
              {"time": "2026-03-20T11:00:00", "supply_c": 5.0, "suction_bar": 0.673, "latitude": -33.86785},
              {"time": "2026-03-20T13:01:00+02:00", "supply_c": null, "door": 0}]}
            """);

        Assert.Equal(
            """[{"time":"2026-03-20T11:00:00Z","supply_c":5,"suction_bar":0.673,"latitude":-33.86785},"""
                + """{"time":"2026-03-20T11:01:00Z","door":0}]""",
            (await shore.GetAsync($"containers/{Box}/samples")).GetProperty("items").GetRawText());
        Assert.Null((await LatestAsync(shore))[Channel.SupplyC]);
    }

    [Theory]
    [InlineData(Topics.Telemetry, "not a batch", null)]
    [InlineData(Topics.TelemetryJson, "", null)]
    [InlineData(Topics.TelemetryJson, """{"batch": "cut", "samples": [{"time": "2026-""", "cut")]
    [InlineData(Topics.Events, "[]", null)]
    [InlineData(Topics.Events, """{"\ud800": 1, "batch": "\ud800"}""", null)]
    [InlineData(Topics.Events, """{"batch": "e"}""", "e")]
    public async Task A_payload_that_is_not_a_batch_gets_its_reason_and_harms_nothing(string topic, string payload, string? id)
    {
        await using var shore = await StartAsync();
        var unit = await shore.ConnectAsync(Box);
        var ack = await unit.SendAsync(topic, payload);

        Assert.Equal((id, 0), (ack.Batch, ack.Stored));
        Assert.Contains(Assert.Single(ack.Rejected), Assert.Single(shore.Log.Lines));
        Assert.Equal(5, (await unit.SendAsync(Readings.Minutes(5))).Stored);
    }

    [Fact]
    public async Task An_acknowledgement_lists_no_more_than_a_thousand_reasons()
    {
        await using var shore = await StartAsync();
        var payload = $$"""{"batch": "b", "samples": [{{string.Join(',', Enumerable.Repeat("{}", 1500))}}]}""";
        var ack = await (await shore.ConnectAsync(Box)).SendAsync(Topics.TelemetryJson, payload);

        Assert.Equal((1001, "500 more were refused."), (ack.Rejected.Count, ack.Rejected[^1]));
    }

    [Fact]
    public async Task A_failing_store_gives_no_acknowledgement_and_keeps_no_half_of_the_batch()
    {
        await using var shore = await StartAsync();
        var unit = await shore.ConnectAsync(Box);
        var samples = Readings.Minutes(5);
        shore.Sql(FullDisk);

        Assert.False((await unit.PublishAsync(Topics.Telemetry, ProtobufBatch.Encode("lost", samples))).IsSuccess);
        Assert.Empty(await shore.SamplesAsync(Box));
        Assert.Contains("disk full", Assert.Single(shore.Log.Lines));

        shore.Sql("DROP TRIGGER full");
        Assert.Equal("again", (await unit.SendAsync(samples, "again")).Batch);
        Assert.Equal(samples, await shore.SamplesAsync(Box));
    }

    [Fact]
    public async Task A_failing_store_gives_an_older_client_no_puback()
    {
        await using var shore = await StartAsync();
        var unit = await shore.ConnectAsync(Box, options => options.WithProtocolVersion(MqttProtocolVersion.V311));
        shore.Sql(FullDisk);

        await Assert.ThrowsAnyAsync<MqttCommunicationException>(() => unit.SendAsync(Readings.Minutes(5)));
    }

    [Fact]
    public async Task A_stalled_store_holds_senders_back_and_drops_nothing()
    {
        await using var shore = await StartAsync();
        var unit = await shore.ConnectAsync(Box);
        var samples = Readings.Minutes(1200);
        var stall = shore.Sql("BEGIN IMMEDIATE");
        var sending = samples.Select((sample, index) => unit.PublishAsync(Topics.Telemetry, ProtobufBatch.Encode($"{index}", [sample])))
            .ToList();

        Assert.Empty(await shore.SamplesAsync(Box));
        Assert.DoesNotContain(sending, publish => publish.IsCompleted);
        stall.Close();
        HashSet<string?> acknowledged = [];
        while (acknowledged.Count < samples.Length)
        {
            Assert.True(acknowledged.Add((await unit.NextAckAsync()).Batch));
        }

        Assert.Equal(samples, await shore.SamplesAsync(Box));
    }

    [Fact]
    public async Task Many_containers_at_once_each_get_their_own_samples()
    {
        await using var shore = await StartAsync();
        var fleet = Enumerable.Range(1, 30).Select(serial => ContainerNumber.FromSerial("TSTU", serial)).ToList();
        foreach (var container in fleet)
        {
            await shore.EnrolAsync(container);
        }

        await Task.WhenAll(fleet.Select(async (container, index) =>
        {
            var unit = await shore.ConnectAsync(container);
            foreach (var batch in Readings.Minutes(100 + index).Chunk(15))
            {
                await unit.SendAsync(batch);
            }
        }));
        await shore.IdleAsync();

        foreach (var (index, container) in fleet.Index())
        {
            Assert.Equal(Readings.Minutes(100 + index), await shore.SamplesAsync(container));
            Assert.Equal(Start.AddMinutes(-1), (await shore.Server.Store.Containers.FindAsync(container, default))!.DiagnosedThrough);
        }
    }

    [Fact]
    public async Task Events_are_kept_once_and_a_bad_one_costs_only_itself()
    {
        await using var shore = await StartAsync();
        var unit = await shore.ConnectAsync(Box);
        const string Payload = """
            {"batch": "e1", "events": [
              {"time": "2026-03-20T10:00:00Z", "kind": "fallback", "text": "<b>No plan</b>"},
              {"time": "1970-01-01T00:00:00Z", "kind": "started"},
              {"time": "2026-03-20T11:00:00Z", "kind": "planner-resumed"},
              {"time": "2026-03-20T11:00:00Z", "kind": "door"},
              {"kind": "timeless"}]}
            """;
        await unit.SendAsync(Topics.Events, Payload);
        var ack = await unit.SendAsync(Topics.Events, Payload);

        Assert.Equal(("e1", 3, 2), (ack.Batch, ack.Stored, ack.Rejected.Count));
        Assert.Equal(
            [
                new(Start.AddHours(-1), "planner-resumed", ""),
                new(Start.AddHours(-1), "door", ""),
                new(Start.AddHours(-2), "fallback", "<b>No plan</b>"),
            ],
            await shore.ListAsync<UnitEvent>($"containers/{Box}/events?limit=1"));
    }

    [Fact]
    public async Task A_gateway_may_write_its_events_and_queries_as_it_writes_its_samples()
    {
        await using var shore = await StartAsync();
        var unit = await shore.ConnectAsync(Box);
        const string Time = "2026-03-20T10:00:00.000000001Z", Items = $$"""[{"time": "{{Time}}", "kind": "door"}]""";

        var samples = await unit.SendAsync(Topics.TelemetryJson, $"\uFEFF{{\"batch\": 1, \"samples\": {Items}}}");
        var events = await unit.SendAsync(Topics.Events, $"\uFEFF{{\"batch\": 2, \"events\": {Items}}}");

        Assert.Equal((1, 1), (samples.Stored, events.Stored));
        Assert.Single(await shore.ListAsync<Sample>($"containers/{Box}/samples?from={Time}"));
    }

    [Fact]
    public async Task A_reason_can_be_read_as_it_stands_in_the_acknowledgement()
    {
        await using var shore = await StartAsync();
        var unit = await shore.ConnectAsync(Box);

        await unit.PublishAsync(Topics.TelemetryJson, """{"batch": "a", "samples": [{"time": "1970-01-01"}, {"time": "1+1"}]}""");

        Assert.Matches("""time is \\"1\+1\\".*the unit's clock""", await unit.NextAckTextAsync());
    }

    private static async Task<Sample> LatestAsync(Shore shore) =>
        (await shore.GetAsync($"containers/{Box}")).GetProperty("latest").Deserialize<Sample>(Json.Options);
}

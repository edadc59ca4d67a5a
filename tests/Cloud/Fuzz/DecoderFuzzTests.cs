using System.Text;
using System.Text.Json;
using Reefer.Cloud.Core.Fleet;
using Reefer.Cloud.Core.Ingest;
using Reefer.Cloud.Storage.Blocks;
using Reefer.Cloud.Tests.Rig;
using Reefer.Control;
using Reefer.Diagnostics;
using Reefer.Models.Profiles;
using Reefer.Telemetry;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;
using Reefer.Telemetry.Wire;
using static Reefer.Cloud.Tests.Rig.Shore;

namespace Reefer.Cloud.Tests.Fuzz;

/// <summary>Each decoder either refuses in its own documented way, or gives what the next stage can take.</summary>
public sealed class DecoderFuzzTests
{
    public const string Events = """
        {"batch": "e", "events": [{"time": "2026-03-20T11:00:00Z", "kind": "fallback", "text": "The planner failed."},
        {"time": "2026-03-20T11:05:00+01:00", "kind": "door", "text": ""}]}
        """;

    // The largest batch has 25,000 samples, however few bytes say so.
    private const long MostAllocatedBytes = 32 << 20;

    public static byte[][] ProtobufBatches { get; } =
    [
        .. from count in new[] { 1, 3, 15 }
           from version in new[] { ProtobufBatch.Plain, ProtobufBatch.Packed }
           select ProtobufBatch.Encode("b", WithGaps(count), version),
    ];

    public static byte[][] JsonBatches { get; } =
    [
        JsonSerializer.SerializeToUtf8Bytes(new { batch = "b", samples = WithGaps(2) }, Json.Options),
        .. Fuzzer.Utf8("""{"samples": [{"time": "2026-03-20 11:00", "container": "csqu3054383", "door": true, "x": [1]}], "batch": 7}"""),
    ];

    private static byte[][] Blocks => [.. new[] { 1, 5, 8, 40 }.Select(count => BlockCodec.Encode(WithGaps(count)))];

    [Fact]
    public Task Protobuf_batches() => Fuzzer.RunAsync(10_000, ProtobufBatches, input => CheckBatch(() => ProtobufBatch.Decode(input)));

    [Fact]
    public Task Long_protobuf_batches()
    {
        var whole = ProtobufBatch.Encode("b", WithGaps(1000));
        Assert.Equal(1000, ProtobufBatch.Decode(whole).Samples.Count);
        return Fuzzer.RunAsync(200, [whole], input => CheckBatch(() => ProtobufBatch.Decode(input)));
    }

    [Fact]
    public Task Json_batches() => Fuzzer.RunAsync(4000, JsonBatches, input => CheckBatch(() => JsonBatch.Decode(input, Box)));

    [Fact]
    public void A_payload_of_nothing_but_empty_columns_is_refused_before_they_are_built()
    {
        byte[] column = [(Telemetry.Wire.V1.SampleBatch.ColumnsFieldNumber << 3) | 2, 0];
        byte[] payload = [.. ProtobufBatch.Encode("b", []), .. Enumerable.Repeat(column, 260_000).SelectMany(bytes => bytes)];
        var before = GC.GetAllocatedBytesForCurrentThread();

        Assert.Contains("256 columns", Assert.Throws<BadBatchException>(() => ProtobufBatch.Decode(payload)).Message);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 2 << 20);
    }

    [Fact]
    public Task Batches_of_events() => Fuzzer.RunAsync(4000, Fuzzer.Utf8(Events), input =>
    {
        var events = Unless<BadBatchException, IReadOnlyList<UnitEvent>>(() => EventReader.Read(input, Start).Batch.Events) ?? [];
        Assert.All(events, one => Assert.Null(PlausibleTime.Problem(one.Time, Start)));
        Assert.All(events, one => Assert.InRange(one.Kind.Length, 1, EventReader.LongestKind));
    });

    [Fact]
    public Task Statuses() => Fuzzer.RunAsync(5000, Fuzzer.Utf8("online", "\"offline\"", " Online\n"), input =>
        Assert.True(
            StatusHandler.Read(input) != true || Encoding.UTF8.GetString(input).Contains("online", StringComparison.OrdinalIgnoreCase)));

    [Fact]
    public Task Blocks_of_samples() => Fuzzer.RunAsync(8000, Blocks, input =>
    {
        if (Unless<InvalidDataException, Sample[]>(() => BlockCodec.Decode(input)) is { } samples)
        {
            Assert.Equal(samples.Select(one => one.Time), BlockCodec.Decode(BlockCodec.Encode(samples)).Select(one => one.Time));
        }
    });

    [Fact]
    public Task A_twins_saved_state_is_restored_as_it_was_or_not_at_all()
    {
        var twin = new Diagnosis(UnitProfile.StarCool);
        Array.ForEach(Voyages.Fouling, sample => twin.Observe(sample));
        var saved = twin.Save();
        return Fuzzer.RunAsync(
            2000, [saved], input => Assert.Equal(saved, Diagnosis.Restore(UnitProfile.StarCool, input)?.Save() ?? saved));
    }

    [Fact]
    public Task A_twins_state_of_the_first_release_is_restored_or_passed_over()
    {
        const string Released = """
            {"version": 2, "profile": "star-cool", "through": "2026-03-01T00:00:00Z", "data": {}, "temperature": {},
            "book": {"entries": [{"finding": {"fault": "heater", "since": "2026-02-27T00:00:00Z", "raised": "2026-02-28T00:00:00Z",
            "confidence": 0.9, "evidence": ["It is cold."]}}]}}
            """;
        var good = Fuzzer.Utf8(Released.Replace("star-cool", UnitProfile.StarCool.Name));
        Assert.Single(Diagnosis.Restore(UnitProfile.StarCool, good[0])!.Findings);
        return Fuzzer.RunAsync(
            2000, good, input => Assert.True(Diagnosis.Restore(UnitProfile.StarCool, input) is null or { IsMigrated: true }));
    }

    [Fact]
    public Task A_controllers_saved_state_is_restored_as_it_was_or_not_at_all()
    {
        var controller = new UnitController(UnitProfile.StarCool, ControllerKind.Mpc, -20);
        var saved = controller.Save();
        return Fuzzer.RunAsync(2000, [saved], input => Assert.Equal(input.SequenceEqual(saved), controller.Restore(input)));
    }

    private static Sample[] WithGaps(int count) =>
    [
        .. Voyages.Fouling[^count..].Select((sample, index) =>
        {
            sample[Channel.AmbientC] = index % 3 == 1 ? null : 27.5;
            return sample;
        }),
    ];

    private static T? Unless<TRefusal, T>(Func<T> decode)
        where TRefusal : Exception
        where T : class
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        try
        {
            return decode();
        }
        catch (TRefusal)
        {
            return null;
        }
        finally
        {
            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, MostAllocatedBytes);
        }
    }

    private static void CheckBatch(Func<Batch> decode)
    {
        if (Unless<BadBatchException, Batch>(decode) is { } batch)
        {
            Assert.InRange(batch.Id.Length, 1, Batch.LongestId);
            Assert.All(batch.Rejected, reason => Assert.InRange(reason.Length, 10, 400));
            Sample[] some = [.. batch.Samples.Take(20)];
            Assert.DoesNotContain(some, sample => ChannelInfo.All.Any(info => sample[info.Channel] is { } value && !info.Allows(value)));
            Assert.Equal(Text(some), Text(some.Length == 0 ? [] : BlockCodec.Decode(BlockCodec.Encode(some))));
        }
    }

    private static string Text(Sample[] samples) => JsonSerializer.Serialize(samples, Json.Options);
}

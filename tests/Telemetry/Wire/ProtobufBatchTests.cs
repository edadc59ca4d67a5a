using CsCheck;
using Google.Protobuf;
using Reefer.Telemetry.Samples;
using Reefer.Telemetry.Wire;
using static Reefer.Telemetry.Tests.Wire.AnySamples;
using V1 = Reefer.Telemetry.Wire.V1;

namespace Reefer.Telemetry.Tests.Wire;

public sealed class ProtobufBatchTests
{
    [Theory]
    [InlineData(ProtobufBatch.Plain)]
    [InlineData(ProtobufBatch.Packed)]
    public void Samples_read_back_as_sent_to_the_decimals_that_are_kept(int version) => Series.ForAll(500, samples =>
    {
        var batch = ProtobufBatch.Decode(ProtobufBatch.Encode("b-1", samples, version));

        Assert.Equal("b-1", batch.Id);
        Assert.Empty(batch.Rejected);
        Assert.Equal(samples.Select(sample => sample.Rounded()), batch.Samples);
    });

    // These bytes are what units at sea send. They must read the same in every release.
    [Fact]
    public void The_example_in_the_definition_has_these_bytes()
    {
        var samples = Supply(-18, -18, -18, null, -17.9, -18.1);
        var bytes = Convert.FromHexString("08011201611806" + "220B108098DBE6956728C0A907" + "2A110801108F1C1A0400040203200A32020301");

        Assert.Equal(Convert.ToHexString(bytes), Convert.ToHexString(ProtobufBatch.Encode("a", samples)));
        Assert.Equal(samples, ProtobufBatch.Decode(bytes).Samples);
    }

    // Spelt out from the grammar in the definition.
    [Fact]
    public void Packed_columns_have_the_bits_that_the_definition_gives()
    {
        double?[] values = [0.03, 0.04, null, 0.02];
        Sample[] samples = [.. values.Select((value, index) => new Sample(DateTimeOffset.FromUnixTimeMilliseconds(index))
        {
            [Channel.SupplyC] = value,
        })];
        const string Times = "1 10000000000 011 0", OneColumnAfterOneSkipped = "010 010";
        const string Supply = "011 011 010 10000000110 1 1", Deltas = "1 0 0100 10010 110 111";
        var bits = (Times + OneColumnAfterOneSkipped + Supply + Deltas).Replace(" ", "");
        var packed = bits.Chunk(8).Select(digits => Convert.ToByte(new string(digits).PadRight(8, '0'), 2)).ToArray();
        var message = new V1.SampleBatch { Version = 2, Id = "a", Count = 4, Packed = ByteString.CopyFrom(packed) };

        Assert.Equal(samples, ProtobufBatch.Decode(message.ToByteArray()).Samples);
    }

    [Fact]
    public void Damaged_packed_columns_are_read_or_refused_and_never_crash_the_reader()
    {
        var random = new Random(1);
        var whole = ProtobufBatch.Encode("a", Supply(-18, -18, -18, null, -17.9, -18.1, 4, 4, 4, 4), ProtobufBatch.Packed);
        for (var trial = 0; trial < 3000; trial++)
        {
            byte[] payload = [.. whole];
            payload[random.Next(9, payload.Length)] = (byte)random.Next(256);
            Assert.True(Record.Exception(() => ProtobufBatch.Decode(payload)) is null or BadBatchException { BatchId: "a" });
        }
    }

    [Fact]
    public void The_definition_gives_every_channel_its_number_and_factor()
    {
        var definition = File.ReadAllText(Path.Combine(Checkout.Root, "src", "Telemetry", "Wire", "telemetry.proto"));

        Assert.All(ChannelInfo.All, info =>
            Assert.Matches($"CHANNEL_{info.Name.ToUpperInvariant()} = {(int)info.Channel}; +// x {info.Scale}\n", definition));
    }

    [Fact]
    public void A_day_of_a_constant_value_costs_one_byte_more_than_an_hour()
    {
        var hour = ProtobufBatch.Encode("a", Supply([.. Enumerable.Repeat<double?>(-18, 60)]));
        var day = ProtobufBatch.Encode("a", Supply([.. Enumerable.Repeat<double?>(-18, 1440)]));

        Assert.Equal(hour.Length + 1, day.Length);
    }

    [Theory]
    [InlineData(900)]
    [InlineData(-1e300)]
    public void A_value_out_of_range_costs_only_its_sample(double value)
    {
        var batch = ProtobufBatch.Decode(ProtobufBatch.Encode("a", Supply(-18, value, -17)));

        Assert.Equal([-18, -17], batch.Samples.Select(sample => sample[Channel.SupplyC]));
        Assert.StartsWith("Sample 2 (2026-03-02T12:01:00Z): supply_c is ", Assert.Single(batch.Rejected));
    }

    [Fact]
    public void A_time_beyond_the_calendar_costs_only_its_sample()
    {
        var batch = ProtobufBatch.Decode(Changed(message => message.TimeMs.Deltas.Add([0, 1, 1L << 60])));

        Assert.Equal(2, batch.Samples.Count);
        Assert.StartsWith("Sample 3: time_ms", Assert.Single(batch.Rejected));
    }

    [Fact]
    public void A_newer_senders_channel_and_field_cost_nothing()
    {
        byte[] field = [0xF8, 0x01, 0x07];
        var payload = Changed(message => message.Columns.Add(new V1.Column { Channel = (V1.Channel)77, Runs = { 999 } }));

        Assert.Equal(Supply(1, 2, 4), ProtobufBatch.Decode([.. payload, .. field]).Samples);
    }

    [Fact]
    public void A_newer_version_is_refused_without_its_id_so_that_the_sender_keeps_it()
    {
        var problem = Assert.Throws<BadBatchException>(() => ProtobufBatch.Decode(Changed(message => message.Version = 3)));

        Assert.Null(problem.BatchId);
        Assert.Contains("version 3", problem.Message);
    }

    [Fact]
    public void A_batch_that_does_not_add_up_is_refused_under_its_id()
    {
        (string Reason, Action<V1.SampleBatch> Change)[] cases =
        [
            ("more than 25000 samples", message => message.Count = uint.MaxValue),
            ("time_ms", message => message.TimeMs = null),
            ("two columns", message => message.Columns.Add(message.Columns[0])),
            ("supply_c", message => message.Columns[0].Runs.Add(4)),
            ("supply_c", message => message.Columns[0].Deltas.Add(1)),
            ("time_ms", message => message.TimeMs.Deltas.Add(0)),
            ("time_ms", message => message.TimeMs.Deltas.Add([0, 3])),
            ("time_ms", message => message.TimeMs.Deltas.Add([0, -1])),
        ];

        Assert.All(cases, bad =>
        {
            var refusal = Assert.Throws<BadBatchException>(() => ProtobufBatch.Decode(Changed(bad.Change)));
            Assert.Equal("a", refusal.BatchId);
            Assert.Contains(bad.Reason, refusal.Message);
        });
    }

    [Fact]
    public void What_is_not_a_batch_is_refused_without_an_id()
    {
        byte[][] payloads =
        [
            [], "{\"batch\": \"a\"}"u8.ToArray(), new byte[Batch.MostBytes + 1], Changed(message => message.Id = new string('x', 129)),
        ];

        Assert.All(payloads, payload => Assert.Null(Assert.Throws<BadBatchException>(() => ProtobufBatch.Decode(payload)).BatchId));
    }

    [Fact]
    public void Any_bytes_are_a_batch_of_good_samples_or_are_refused()
    {
        var (read, refused) = (0, 0);
        var damaged = Damaged(Series.Select(samples => ProtobufBatch.Encode("a", [.. samples.Take(5)])));
        Gen.OneOf(damaged, Gen.Byte.Array[0, 24]).ForAll(20_000, payload =>
        {
            try
            {
                Assert.All(ProtobufBatch.Decode(payload).Samples.Take(10), AssertInRange);
                read++;
            }
            catch (BadBatchException)
            {
                refused++;
            }
        });

        Assert.True(read > 500 && refused > 500, $"{read} were read and {refused} refused.");
    }

    private static Sample[] Supply(params double?[] values) =>
        [.. values.Select((value, minute) => new Sample(Noon.AddMinutes(minute)) { [Channel.SupplyC] = value })];

    private static byte[] Changed(Action<V1.SampleBatch> change)
    {
        var message = V1.SampleBatch.Parser.ParseFrom(ProtobufBatch.Encode("a", Supply(1, 2, 4)));
        change(message);
        return message.ToByteArray();
    }
}

using CsCheck;
using Reefer.Cloud.Storage.Blocks;
using Reefer.Cloud.Tests.Rig;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Tests.Storage.Blocks;

public sealed class BlockCodecTests
{
    [Fact]
    public void Any_samples_read_back_as_they_were_rounded()
    {
        var random = new PCG(1, 42);
        var share = Gen.Select(Gen.Int[0, 9], Gen.Double[0, 1], double? (kind, any) => kind < 3 ? null : kind < 6 ? 0 : kind < 7 ? 1 : any);
        var blocks = Gen.Select(Gen.OneOf(Gen.Const(60_000L), Gen.Long[1, 1L << 33]), share.Array[ChannelInfo.Count]).Array[1, 70];
        for (var run = 0; run < 300; run++)
        {
            var time = Shore.Start;
            var samples = blocks.Generate(random, null, out _).Select(row =>
            {
                var sample = new Sample(time = time.AddMilliseconds(row.Item1));
                foreach (var info in ChannelInfo.All)
                {
                    sample[info.Channel] = info.Minimum + (row.Item2[(int)info.Channel] * (info.Maximum - info.Minimum));
                }

                return sample;
            }).ToArray();

            Assert.Equal(samples.Select(sample => sample.Rounded()), BlockCodec.Decode(BlockCodec.Encode(samples)));
        }
    }

    [Fact]
    public void A_block_of_format_1_means_what_it_always_did()
    {
        // Worked out from the format's description: three samples a second apart, supply_c, suction_bar and latitude.
        var block = Convert.FromHexString("0103D00F" + "D00F00" + "01" + "0B0002" + "08" + "01010603" + "19" + "040102");
        var time = DateTimeOffset.FromUnixTimeSeconds(1);
        Sample[] samples =
        [
            new(time) { [Channel.SupplyC] = -0.05, [Channel.Latitude] = 0.00001 },
            new(time.AddSeconds(1)) { [Channel.SupplyC] = -0.05, [Channel.SuctionBar] = 0.002 },
            new(time.AddSeconds(2)) { [Channel.SupplyC] = -0.05, [Channel.SuctionBar] = 0.001 },
        ];

        Assert.Equal(samples, BlockCodec.Decode(block));
        Assert.Equal(block, BlockCodec.Encode(samples));
    }

    [Fact]
    public void A_block_of_format_2_means_what_it_always_did()
    {
        // A constant with a step, a meter, noise about a constant, and a channel with gaps.
        var samples = Enumerable.Range(0, 12).Select(row => new Sample(Shore.Start.AddMinutes(row))
        {
            [Channel.SetpointC] = row < 9 ? -18 : 4,
            [Channel.EnergyKwh] = 1000 + (3 * row),
            [Channel.SupplyC] = row % 2 == 0 ? -20.25 : -19.75,
            [Channel.Latitude] = row % 3 == 0 ? null : row / 4.0,
        }).ToArray();
        const string Block = "02190100000004E0DDB1D01961FCA556870F4E1A5FA22E3FCF8C4AA3D2A8342A8D4AA332280308D4"
            + "30335E51111640DCDD03420DF10100420D851AFA34146AE8D350A8A14F43";

        Assert.Equal(Block, Convert.ToHexString(BlockCodec.Encode(samples)));
        Assert.Equal(samples, BlockCodec.Decode(Convert.FromHexString(Block)));
    }

    [Fact]
    public void The_largest_numbers_that_a_diverged_twin_can_give_read_back()
    {
        var samples = Enumerable.Range(0, 20)
            .Select(row => new Sample(Shore.Start.AddYears(row * row)) { [Channel.Door] = ((1L << 53) - 1) * ((row % 3) - 1) }).ToArray();

        Assert.Equal(samples, BlockCodec.Decode(BlockCodec.Encode(samples)));
    }

    [Fact]
    public void A_block_of_format_2_that_is_cut_short_or_has_a_wrong_bit_is_read_or_refused_and_nothing_else()
    {
        var block = BlockCodec.Encode(Voyages.Fouling.AsSpan(0, 20));
        for (var length = 0; length < block.Length; length++)
        {
            Assert.Throws<InvalidDataException>(() => BlockCodec.Decode(block.AsSpan(0, length)));
            var damaged = block.ToArray();
            damaged[length] ^= (byte)(1 << (length % 8));
            Assert.True(Record.Exception(() => BlockCodec.Decode(damaged)) is null or InvalidDataException);
        }
    }

    [Theory]
    [InlineData("030100")]
    [InlineData("020100")]
    [InlineData("0101003F02")]
    [InlineData("01010001")]
    [InlineData("01FFFFFFFF0F00")]
    public void A_newer_or_damaged_block_is_refused(string hex) =>
        Assert.Throws<InvalidDataException>(() => BlockCodec.Decode(Convert.FromHexString(hex)));
}

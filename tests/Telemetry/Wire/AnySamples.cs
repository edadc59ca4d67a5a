using CsCheck;
using Reefer.Telemetry.Samples;

namespace Reefer.Telemetry.Tests.Wire;

/// <summary>Generators of batches, and of what a bad link or a bad sender makes of them.</summary>
internal static class AnySamples
{
    public static DateTimeOffset Noon { get; } = new(2026, 3, 2, 12, 0, 0, TimeSpan.Zero);

    /// <summary>Series with gaps, constant stretches, the ends of each range, and times that are regular, irregular or backwards.</summary>
    public static Gen<Sample[]> Series { get; } = Gen.Select(Gen.Int, Gen.Int[0, 60], (seed, count) =>
    {
        var random = new Random(seed);
        var (restless, irregular) = (random.NextDouble(), random.NextDouble());
        var samples = new Sample[count];
        var sample = new Sample(Noon);
        for (var index = 0; index < count; index++)
        {
            sample.Time += random.NextDouble() < irregular ? TimeSpan.FromDays(random.NextDouble() - 0.5) : TimeSpan.FromMinutes(1);
            foreach (var info in ChannelInfo.All.Where(_ => random.NextDouble() < restless))
            {
                var inside = double.Lerp(info.Minimum, info.Maximum, random.NextDouble());
                double?[] choices = [null, info.Minimum, info.Maximum, Math.Round(inside), info.Decimals == 0 ? 0 : inside];
                sample[info.Channel] = choices[random.Next(choices.Length)];
            }

            samples[index] = sample;
        }

        return samples;
    });

    /// <summary>Runs a check on the same cases every time. CsCheck's own seed fixes only the first case.</summary>
    public static void ForAll<T>(this Gen<T> generator, int cases, Action<T> check)
    {
        var random = new PCG(1, 20_260_302);
        for (var index = 0; index < cases; index++)
        {
            check(generator.Generate(random, null, out _));
        }
    }

    /// <summary>The payload with a few bytes changed, dropped or added, or with its end cut off.</summary>
    public static Gen<byte[]> Damaged(Gen<byte[]> payloads) => Gen.Select(payloads, Gen.Int, (payload, seed) =>
    {
        var random = new Random(seed);
        var bytes = payload.ToList();
        for (var edits = random.Next(1, 4); edits > 0 && bytes.Count > 0; edits--)
        {
            var place = random.Next(bytes.Count);
            var other = random.Next(2) == 0 ? (byte)random.Next(256) : bytes[random.Next(bytes.Count)];
            Action[] damages =
            [
                () => bytes[place] = other, () => bytes[place] ^= (byte)(1 << random.Next(8)), () => bytes.RemoveAt(place),
                () => bytes.Insert(place, other), () => bytes.RemoveRange(place, bytes.Count - place),
            ];
            damages[random.Next(damages.Length)]();
        }

        return bytes.ToArray();
    });

    public static void AssertInRange(Sample sample) => Assert.DoesNotContain(
        ChannelInfo.All, info => sample[info.Channel] is { } value && (!info.Allows(value) || value != info.Round(value)));
}

namespace Reefer.Numerics;

/// <summary>
/// Random numbers that depend on the seed alone, on every runtime and machine, so that a voyage replays exactly.
/// The generator is SplitMix64 (Steele, Lea and Flood, 2014).
/// </summary>
internal sealed class SeededRandom(long seed)
{
    private const ulong GoldenGamma = 0x9E3779B97F4A7C15;

    private ulong _state = Mix((ulong)seed);
    private double? _spareNormal;

    /// <summary>The seed of an independent stream, so that adding draws to one part leaves the others as they were.</summary>
    public static long Derive(long seed, long stream) => (long)Mix(Mix((ulong)seed) + ((ulong)(stream + 1) * GoldenGamma));

    /// <summary>Uniform in [0, 1).</summary>
    public double Next() => (Mix(_state += GoldenGamma) >> 11) * (1.0 / (1UL << 53));

    public double Between(double low, double high) => low + ((high - low) * Next());

    /// <summary>Uniform among 0 to <paramref name="count"/> − 1.</summary>
    public int Below(int count) => (int)(Next() * count);

    /// <summary>Standard normal, by Marsaglia's polar method.</summary>
    public double Normal()
    {
        if (_spareNormal is { } spare)
        {
            _spareNormal = null;
            return spare;
        }

        double u, v, square;
        do
        {
            u = Between(-1, 1);
            v = Between(-1, 1);
            square = (u * u) + (v * v);
        }
        while (square is >= 1 or 0);

        var scale = Math.Sqrt(-2 * Math.Log(square) / square);
        _spareNormal = v * scale;
        return u * scale;
    }

    private static ulong Mix(ulong z)
    {
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }
}

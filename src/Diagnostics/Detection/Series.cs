using Reefer.Diagnostics.Residuals;

namespace Reefer.Diagnostics.Detection;

/// <summary>
/// One residual through the window, whitened. Its errors on a healthy unit are a Gaussian process: what the baseline does not yet know,
/// which is large and shared in new conditions; an error that lasts for hours; an offset between runs; and each block's own. So
/// blocks before an onset teach the twin, blocks in conditions that it has not seen prove little, and one test serves at any age.
/// </summary>
internal sealed class Series
{
    // The correlation of the lasting error from one block to the next, and the offset between runs beside that error.
    private const double Persistence = 0.85;
    private const double RunShare = 0.8;

    private const double OutlierAt = 2.5;

    private readonly IReadOnlyList<Block> _window;
    private readonly Track _track;
    private readonly Entry[] _entries;
    private readonly double[][] _terms;
    private readonly double[] _predicted;
    private readonly double[] _variances;
    private readonly double[][] _factor;

    // Row i is column i of the whitening matrix: what a unit error in block i becomes.
    private double[][] _whitening;
    private double[] _white;
    private Dictionary<Shape, Fit[]> _fits = [];

    public Series(Residual residual, Track track, IReadOnlyList<Block> window, int[] blocks)
    {
        (Residual, _track, _window, Blocks) = (residual, track, window, blocks);
        _entries = [.. blocks.Select(block => window[block].Entries[residual.Index]!.Value)];
        _terms = [.. _entries.Select(entry => entry.Terms())];
        _predicted = [.. _terms.Select(terms => track.Predict(terms))];

        // A large fault makes its residuals rough, and must not hide behind that.
        Roughness = Math.Clamp(RoughnessSeen(), track.Roughness, track.Learnt >= 6 ? 2 * track.Roughness : double.MaxValue);
        var baseline = track.BaselineFor(_terms[0].Length);
        _variances = new double[Count];
        _factor = Covariance();
        _whitening = Whitening(_factor);
        _white = Whiten([.. _entries.Select((entry, index) => entry.Deviation - baseline.Predict(_terms[index]))]);
    }

    public Residual Residual { get; }

    /// <summary>The window's blocks that hold it.</summary>
    public int[] Blocks { get; }

    public int Count => Blocks.Length;

    /// <summary>The entries that have left the window and been learnt.</summary>
    public int Learnt => _track.Learnt;

    /// <summary>How many times the residual's usual noise this unit shows.</summary>
    public double Roughness { get; }

    /// <summary>What a healthy unit would show at its <paramref name="index"/>th entry.</summary>
    public double Healthy(int index) => Residual.Shifted(_entries[index].Expected, _predicted[index]);

    public double Measured(int index) => Residual.Shifted(_entries[index].Expected, _entries[index].Deviation);

    /// <summary>The error that an entry is given for being an outlier, and that it keeps when it is learnt. Zero for most.</summary>
    public double Wildness(int index) => Wildness(index, Noise.Of(Residual, _entries[index], _predicted[index], Roughness));

    public double ShapeAt(Shape shape, int index) => shape.At(_window[Blocks[index]].Conditions, Healthy(index));

    /// <summary>A shape's fit for each growth. Whitening is linear and a ramp is a mean of steps, so sums of sums give them all.</summary>
    public Fit[] Fits(Shape shape, Growth[] growths)
    {
        if (_fits.TryGetValue(shape, out var known))
        {
            return known;
        }

        // Row k of the ramps is the sum of the whitened steps at blocks k and later.
        var (count, blocks) = (Count, _window.Count);
        Span<double> step = stackalloc double[count];
        Span<double> signal = stackalloc double[count];
        Span<double> ramps = stackalloc double[(blocks + 1) * count];
        for (var (block, index) = (blocks - 1, count - 1); block >= 0; block--)
        {
            if (index >= 0 && Blocks[index] == block)
            {
                Vectors.AddScaled(step, ShapeAt(shape, index), _whitening[index]);
                index--;
            }

            var row = ramps.Slice(block * count, count);
            ramps.Slice((block + 1) * count, count).CopyTo(row);
            Vectors.AddScaled(row, 1, step);
        }

        var lacking = Residual.LeastEntriesBefore - Learnt;
        var earliest = lacking <= 0 ? 0 : lacking <= count ? Blocks[lacking - 1] + 1 : blocks;
        var fits = _fits[shape] = new Fit[growths.Length];
        for (var index = 0; index < growths.Length; index++)
        {
            var (onset, length) = growths[index];
            if (onset < earliest)
            {
                continue;
            }

            ramps.Slice(onset * count, count).CopyTo(signal);
            Vectors.AddScaled(signal, -1, ramps.Slice((onset + length) * count, count));
            fits[index] = new(Vectors.Dot(signal, _white) / length, Vectors.Dot(signal, signal) / (length * length));
        }

        return fits;
    }

    /// <summary>The whitened signal of a shape whose size in each of the window's blocks is given.</summary>
    public double[] Signal(Shape shape, Func<int, double> size) =>
        Whiten([.. Blocks.Select((block, index) => size(block) * ShapeAt(shape, index))]);

    /// <summary>
    /// The mean size of a shape over some entries, less that over others, given that the first entries were healthy and whatever the
    /// rest were. Rows of the Cholesky factor turn the whitened errors after the healthy ones back into what they leave unexplained.
    /// </summary>
    public Fit Mean(Shape shape, int healthy, Range over, Range less = default)
    {
        Span<double> loading = stackalloc double[Count];
        foreach (var (range, sign) in (ReadOnlySpan<(Range, int)>)[(over, 1), (less, -1)])
        {
            var (first, length) = range.GetOffsetAndLength(Count);
            var total = Enumerable.Range(first, length).Sum(index => Math.Pow(ShapeAt(shape, index), 2) / _variances[index]);
            if (length > 0 && !(total > 1e-12))
            {
                return default;
            }

            for (var index = first; index < first + length; index++)
            {
                Vectors.AddScaled(loading, sign * ShapeAt(shape, index) / _variances[index] / total, _factor[index]);
            }
        }

        var variance = Vectors.Dot(loading[healthy..], loading[healthy..]);
        return variance > 0 ? new(Vectors.Dot(loading[healthy..], _white.AsSpan(healthy)) / variance, 1 / variance) : default;
    }

    /// <summary>The same series, once a signal of a normally distributed size is known to be in it.</summary>
    public Series Without(double[] signal, double mean, double deviation)
    {
        var length = Vectors.Dot(signal, signal);
        if (!(length > 0))
        {
            return this;
        }

        // The inverse root of I + σ²uuᵀ is I − cuuᵀ.
        var shrinking = (1 - (1 / Math.Sqrt(1 + (deviation * deviation * length)))) / length;
        double[] Shrunk(double[] vector, double less)
        {
            double[] result = [.. vector];
            Vectors.AddScaled(result, -less, signal);
            Vectors.AddScaled(result, -shrinking * Vectors.Dot(signal, result), signal);
            return result;
        }

        var rest = (Series)MemberwiseClone();
        (rest._whitening, rest._white, rest._fits) = ([.. _whitening.Select(column => Shrunk(column, 0))], Shrunk(_white, mean), []);
        return rest;
    }

    /// <summary>Gives the track the weights that follow from its baseline and the blocks before this one.</summary>
    public void Teach(int beforeBlock)
    {
        // The whitening is causal: its first rows are those of the first blocks alone.
        var (baseline, healthy) = (_track.Baseline!, Blocks.Count(block => block < beforeBlock));
        var pull = new double[baseline.Weights.Length];
        for (var index = 0; index < healthy; index++)
        {
            Vectors.AddScaled(pull, Vectors.Dot(_white.AsSpan(0, healthy), _whitening[index]), _terms[index]);
        }

        _track.Weights =
            [.. baseline.Weights.Select((weight, term) => weight + Vectors.Dot(pull, baseline.Covariance.AsSpan(term * pull.Length)))];
        _track.Pool.Shift(_track.Predict(_terms[^1]) - _predicted[^1]);
    }

    // Turns the covariance into its Cholesky factor, and gives the inverse of that, by columns.
    private static double[][] Whitening(double[][] covariance)
    {
        var count = covariance.Length;
        for (var row = 0; row < count; row++)
        {
            var least = 1e-9 * covariance[row][row];
            for (var column = 0; column <= row; column++)
            {
                var left = covariance[row][column] - Vectors.Dot(covariance[row].AsSpan(0, column), covariance[column]);
                covariance[row][column] = column == row ? Math.Sqrt(Math.Max(left, least)) : left / covariance[column][column];
            }
        }

        var columns = new double[count][];
        for (var column = 0; column < count; column++)
        {
            var solved = columns[column] = new double[count];
            for (var row = column; row < count; row++)
            {
                var known = Vectors.Dot(covariance[row].AsSpan(column, row - column), solved.AsSpan(column));
                solved[row] = ((row == column ? 1 : 0) - known) / covariance[row][row];
            }
        }

        return columns;
    }

    private double[] Whiten(double[] values)
    {
        var white = new double[Count];
        for (var index = 0; index < Count; index++)
        {
            Vectors.AddScaled(white, values[index], _whitening[index]);
        }

        return white;
    }

    private double Surprise(int index) => _entries[index].Deviation - _predicted[index];

    // From second differences, which a step or a ramp hardly touches, be it by an amount or by a share.
    private double RoughnessSeen()
    {
        if (Count < 6)
        {
            return _track.Learnt > 0 ? 1 : 2;
        }

        return Vectors.Quantile(Enumerable.Range(1, Count - 2).Select(index =>
        {
            var around = (Surprise(index - 1) + Surprise(index + 1)) / 2;
            var growth = 2 * Healthy(index) / (Healthy(index - 1) + Healthy(index + 1));
            var bend = Math.Min(Math.Abs(Surprise(index) - around),
                Math.Abs(Surprise(index) - (around * (growth is > 0.3 and < 3 ? growth : 1))));
            var noise = Noise.Of(Residual, _entries[index], _predicted[index], 1);
            var sampling = 1.3 * _entries[index].Sampling * _entries[index].Sampling;
            return Math.Sqrt(Math.Max((bend * bend / 1.5) - sampling, 0)) / noise.Lasting;
        }), 0.75) / (1.15 * Noise.OwnShare);
    }

    private double[][] Covariance()
    {
        var (prior, width) = (_track.Baseline!.Covariance, _terms[0].Length);
        var noises = _entries.Select((entry, index) => Noise.Of(Residual, entry, _predicted[index], Roughness)).ToArray();
        var (lower, spread, fading) = (new double[Count][], new double[width], new double[Count]);
        for (var row = 0; row < Count; row++)
        {
            for (var term = 0; term < width; term++)
            {
                spread[term] = Vectors.Dot(_terms[row], prior.AsSpan(term * width));
            }

            var apart = row == 0 ? 0 : (_window[Blocks[row]].Start - _window[Blocks[row - 1]].Start) / Block.Length;
            var kept = Math.Pow(Persistence, Math.Max(apart, 1));
            lower[row] = new double[row + 1];
            for (var column = 0; column <= row; column++)
            {
                fading[column] = column == row ? 1 : fading[column] * kept;
                lower[row][column] = Vectors.Dot(spread, _terms[column])
                    + (noises[row].Lasting * noises[column].Lasting * (fading[column] + (RunShare * RunShare)));
            }

            var own = noises[row].OwnVariance + Math.Pow(Wildness(row, noises[row]), 2);
            lower[row][row] += own;
            _variances[row] = own + (noises[row].Lasting * noises[row].Lasting);
        }

        return lower;
    }

    // How far a block lies from the median of those around it, if that is too far. A change must last three blocks to be believed.
    private double Wildness(int index, Noise noise)
    {
        if (Count < 5)
        {
            return 0;
        }

        var first = Math.Clamp(index - 2, 0, Count - 5);
        Span<double> near = [Surprise(first), Surprise(first + 1), Surprise(first + 2), Surprise(first + 3), Surprise(first + 4)];
        near.Sort();
        var away = Math.Abs(Surprise(index) - near[2]);
        return 2 * Math.Max(away - (OutlierAt * Math.Sqrt(noise.OwnVariance)), 0);
    }
}

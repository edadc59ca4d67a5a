using Reefer.Diagnostics.Residuals;
using Reefer.Diagnostics.Twin;

namespace Reefer.Diagnostics.Detection;

/// <summary>
/// The last blocks of one unit as evidence: each residual's series, and the ways in which a fault may have grown through them.
/// </summary>
internal sealed class Window
{
    /// <summary>In blocks: three days.</summary>
    public const int Length = 36;

    /// <summary>A unit's first blocks, which are healthy by definition unless it was given a baseline.</summary>
    public const int FirstBlocks = 6;

    // No signature is exact, so no residual may count for much more than this many standard deviations, however far it has moved.
    private const double MostSigmas = 12;

    private const double LogOddsOfFaultyRun = 7;

    private readonly bool _beginsARun;
    private readonly Series?[] _series;
    private readonly double[] _trust;

    /// <param name="earliest">The first block in which a fault may have begun.</param>
    /// <param name="beginsARun">Whether its first block is the first of a run that is held against a baseline.</param>
    public Window(IReadOnlyList<Block> blocks, IReadOnlyList<Track> tracks, int earliest, bool beginsARun)
    {
        _beginsARun = beginsARun;
        (Blocks, Earliest, Growths) = (blocks, earliest, Growth.Within(blocks.Count, earliest));
        _series = [.. Residual.All.Select(residual =>
            Enumerable.Range(0, blocks.Count).Where(block => blocks[block].Entries[residual.Index] is not null)
                .ToArray() is { Length: > 0 } held
                ? new Series(residual, tracks[residual.Index], blocks, held)
                : null)];
        _trust = [.. _series.Select(series => series is null ? 0 : 1 / (1 + Math.Pow(Largest(series).Fit.Sigmas / MostSigmas, 2)))];
    }

    private Window(Window whole, Series?[] series) =>
        (Blocks, Earliest, Growths, _trust, _series) = (whole.Blocks, whole.Earliest, whole.Growths, whole._trust, series);

    /// <summary>
    /// The log of how much likelier a growth is beforehand than the others. That a run was faulty all through is one question, and asked
    /// once; that a fault began just now is asked anew in every block, and so needs more evidence.
    /// </summary>
    public double LogPrior(int growth) => _beginsARun && growth == 0 && Blocks.Count >= 2 * FirstBlocks ? LogOddsOfFaultyRun : 0;

    public IReadOnlyList<Block> Blocks { get; }

    public int Earliest { get; }

    /// <summary>Whether a block is of a unit's first day, in which it may still be settling, so that a mere shift proves nothing.</summary>
    public bool IsOfFirstDay(int block) => Earliest > 0 && block < Earliest + FirstBlocks;

    public Growth[] Growths { get; }

    /// <summary>The mean of the last day's.</summary>
    public Conditions Lately => LastDay(Blocks);

    /// <summary>Whether the residuals together have moved too little for any fault to be suspected. Most windows are.</summary>
    public bool IsQuiet => Growths.Length == 0
        || (LogPrior(0) == 0 && _series.Sum(series => series is null ? 0 : Math.Max(Math.Pow(Largest(series).Fit.Sigmas, 2) - 4, 0)) < 9);

    /// <summary>Null for a residual that no block holds.</summary>
    public Series? this[Residual residual] => _series[residual.Index];

    public static Conditions LastDay(IEnumerable<Block> blocks) =>
        Conditions.Mean([.. blocks.TakeLast(12).Select(block => block.Conditions)]);

    /// <summary>What a residual's fits are multiplied by, so that its evidence stays within bounds.</summary>
    public double Trust(Residual residual) => _trust[residual.Index];

    /// <summary>The plain shift that fits a series best, whatever its cause.</summary>
    public (Fit Fit, int Growth, Shape Shape) Largest(Series series)
    {
        var best = (Fit: default(Fit), Growth: 0, Shape: Shape.Level);
        foreach (var shape in series.Residual.Tolerance.Share > 0 ? (Shape[])[Shape.Level, Shape.Share] : [Shape.Level])
        {
            var fits = series.Fits(shape, Growths);
            for (var growth = 0; growth < fits.Length; growth++)
            {
                best = Math.Abs(fits[growth].Sigmas) > Math.Abs(best.Fit.Sigmas) ? (fits[growth], growth, shape) : best;
            }
        }

        return best;
    }

    /// <param name="change">Gives a series in place of each, or null to leave it out.</param>
    public Window With(Func<Series, Series?> change) => new(this, [.. _series.Select(series => series is null ? null : change(series))]);
}

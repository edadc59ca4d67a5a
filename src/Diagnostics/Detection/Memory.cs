using System.Text.Json.Serialization;
using Reefer.Diagnostics.Residuals;
using Reefer.Diagnostics.Twin;

namespace Reefer.Diagnostics.Detection;

/// <summary>
/// All that the twin keeps of a unit's samples: the block in progress, the window's blocks, and the baselines. A block is learnt only
/// as it leaves the window, when three more days have shown that no fault began in it.
/// </summary>
internal sealed class Memory
{
    // Dense samples fill a block sooner, so that a test run of some hours is resolved.
    private const int SamplesToFill = 120;
    private static readonly TimeSpan ShortestBlock = TimeSpan.FromMinutes(20);

    public Track[] Tracks { get; init; } = [.. Residual.All.Select(_ => new Track())];

    public List<Block> Blocks { get; init; } = [];

    /// <summary>Whether the baselines came from other samples, so that even the first block can be judged.</summary>
    public bool WasTaught { get; init; }

    /// <summary>The blocks that have ever been closed.</summary>
    [JsonInclude]
    public long Closed { get; private set; }

    [JsonInclude]
    private DateTimeOffset? OpenedAt { get; set; }

    [JsonInclude]
    private ConditionSums Open { get; set; } = new();

    /// <summary>Whether a sample at this time belongs to a later block than the one in progress.</summary>
    public bool IsFullAt(DateTimeOffset time) => OpenedAt is { } opened
        && (opened.UtcTicks / Block.Length.Ticks != time.UtcTicks / Block.Length.Ticks
            || (Open.Samples >= SamplesToFill && time - opened >= ShortestBlock));

    public void Note(Moment moment)
    {
        OpenedAt ??= moment.Time;
        Open.Add(moment);
    }

    /// <returns>False when the block held no evidence and was dropped.</returns>
    public bool CloseBlock(DateTimeOffset end)
    {
        var block = new Block(OpenedAt!.Value, end, Open.Close(Blocks.LastOrDefault()?.Conditions),
            [.. Tracks.Select(track => track.Pool.Close())]);
        (OpenedAt, Open) = (null, new ConditionSums());
        if (block.Entries.All(entry => entry is null))
        {
            return false;
        }

        foreach (var (track, entry) in Tracks.Zip(block.Entries))
        {
            track.LastSeen = entry is null ? track.LastSeen : end;
        }

        Blocks.Add(block);
        Closed++;
        return true;
    }

    public Window Window()
    {
        var gone = Closed - Blocks.Count;
        var earliest = WasTaught ? 0 : (int)Math.Max(Detection.Window.FirstBlocks - gone, 0);
        return new(Blocks, Tracks, earliest, beginsARun: WasTaught && gone == 0);
    }

    /// <summary>Lets the twin learn from a window that has just been judged, and makes room for the next block.</summary>
    /// <param name="healthyBefore">For each residual, the first block that a fault may have touched.</param>
    public void Absorb(Window window, Func<Residual, int> healthyBefore)
    {
        // A fault that is not yet seen should not be followed, but a young twin needs all that it can get.
        var settled = Closed <= 2 * Detection.Window.FirstBlocks && !WasTaught ? Blocks.Count : Blocks.Count - 3;
        var leaving = Blocks.Count >= Detection.Window.Length ? Blocks[0] : null;
        foreach (var residual in Residual.All)
        {
            var healthy = healthyBefore(residual);
            window[residual]?.Teach(Math.Min(healthy, settled));
            if (healthy > 0 && leaving?.Entries[residual.Index] is { } entry)
            {
                Tracks[residual.Index].Learn(residual, entry, window[residual]!.Roughness, window[residual]!.Wildness(0));
            }
        }

        Blocks.RemoveRange(0, leaving is null ? 0 : 1);
    }

    /// <summary>The memory of a unit that is to be judged against all that this one holds.</summary>
    public Memory AsBaseline(DateTimeOffset? through)
    {
        if (OpenedAt is not null)
        {
            CloseBlock(through!.Value);
        }

        var (window, enough) = (Window(), WasTaught || Closed >= Detection.Window.FirstBlocks);
        foreach (var residual in Residual.All)
        {
            window[residual]?.Teach(Blocks.Count);
            Retire(residual, Blocks.Count, learn: true);
        }

        Track[] tracks = [.. Tracks.Select(track =>
            new Track { Baseline = track.Baseline, Weights = track.Weights, Roughness = track.Roughness, Learnt = track.Learnt })];
        return new Memory { Tracks = tracks, WasTaught = enough };
    }

    /// <summary>What was learnt of the box stays, and what was learnt of its cargo goes.</summary>
    public void ChangeCargo(bool wasHealthy)
    {
        var track = Tracks[Residual.HeatLoad.Index];
        Retire(Residual.HeatLoad, Blocks.Count, learn: wasHealthy);
        track.Loosen(HeatLoad.FirstCargoTerm);
        track.Pool.Close();
    }

    /// <summary>Another chilled cargo gives off more or less water than the last, which takes its share of the cooling.</summary>
    public void ChangeWater(Residual residual)
    {
        var track = Tracks[residual.Index];
        Retire(residual, Blocks.Count, learn: true);
        track.Widen(Terms.OfLoad, residual.WaterSwing);
        track.Pool.Close();
    }

    /// <summary>Starts a residual afresh, because what was learnt of it was not healthy.</summary>
    public void Forget(Residual residual)
    {
        Retire(residual, Blocks.Count, learn: false);
        Tracks[residual.Index] = new Track();
    }

    /// <summary>Takes a residual out of the window's blocks before the given one.</summary>
    /// <param name="learn">Whether they were healthy.</param>
    public void Retire(Residual residual, int beforeBlock, bool learn)
    {
        var track = Tracks[residual.Index];
        int[] held = [.. Enumerable.Range(0, beforeBlock).Where(block => Blocks[block].Entries[residual.Index] is not null)];
        var series = learn && held.Length > 0 ? new Series(residual, track, Blocks, held) : null;
        foreach (var (index, entries) in held.Select(block => Blocks[block].Entries).Index())
        {
            if (series is not null)
            {
                track.Learn(residual, entries[residual.Index]!.Value, series.Roughness, series.Wildness(index), evenIfKnown: true);
            }

            entries[residual.Index] = null;
        }

        track.Weights = learn && track.Baseline is { } baseline ? [.. baseline.Weights] : track.Weights;
    }
}

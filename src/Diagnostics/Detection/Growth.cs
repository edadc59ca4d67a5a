namespace Reefer.Diagnostics.Detection;

/// <summary>How a fault may have grown through the window: evenly from nothing before one block to its present size at another.</summary>
/// <param name="Onset">The first block that it touches.</param>
/// <param name="Blocks">One for a fault that struck at once.</param>
internal readonly record struct Growth(int Onset, int Blocks)
{
    private static readonly int[] Ramps = [6, 12, 24, Window.Length];

    /// <summary>The share of its present size that the fault had in a block.</summary>
    public double At(int block) => Math.Clamp((block - Onset + 1.0) / Blocks, 0, 1);

    /// <summary>Those that are tried in a window of so many blocks. An onset at the first block stands for any before it too.</summary>
    public static Growth[] Within(int blocks, int earliest)
    {
        List<Growth> growths = [];
        for (var onset = earliest; onset < blocks - 1; onset++)
        {
            growths.Add(new(onset, 1));
            if ((blocks - onset) % 3 == 0)
            {
                growths.AddRange(Ramps.Select(ramp => new Growth(onset, Math.Min(ramp, blocks - onset))).Distinct());
            }
        }

        return [.. growths];
    }
}

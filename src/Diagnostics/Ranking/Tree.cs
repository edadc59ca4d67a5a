namespace Reefer.Diagnostics.Ranking;

/// <summary>A regression tree. Split 0 is its root; a child of 0 or more is a later split, and −1 − n is leaf n.</summary>
/// <param name="Features">For each split, the place in <see cref="CauseModel.Features"/> of what it looks at.</param>
/// <param name="Thresholds">A value up to this goes left.</param>
/// <param name="Leaves">Log odds.</param>
internal sealed record Tree(int[] Features, float[] Thresholds, int[] Left, int[] Right, float[] Leaves)
{
    /// <summary>Stands for a symptom that was not observed. It lies under every real value, so a split can single it out.</summary>
    public const float Absent = -1e9f;

    public static float Known(float value) => float.IsNaN(value) ? Absent : Math.Clamp(value, Absent / 1000, -Absent / 1000);

    public double Score(ReadOnlySpan<float> values)
    {
        var node = Features.Length > 0 ? 0 : ~0;
        while (node >= 0)
        {
            node = values[Features[node]] <= Thresholds[node] ? Left[node] : Right[node];
        }

        return Leaves[~node];
    }

    /// <summary>Whether every path ends in a leaf.</summary>
    public bool IsSound(int features)
    {
        var splits = Features.Length;
        bool Follows(int child, int parent) => child < 0 ? ~child <= splits : child > parent && child < splits;
        return Thresholds.Length == splits && Left.Length == splits && Right.Length == splits && Leaves.Length == splits + 1
            && Leaves.Concat(Thresholds).All(float.IsFinite)
            && Enumerable.Range(0, splits).All(split =>
                Features[split] >= 0 && Features[split] < features && Follows(Left[split], split) && Follows(Right[split], split));
    }
}

namespace Reefer.Cli.Lab.Qps;

/// <param name="Kind">N (no constraint), E, L or G.</param>
/// <param name="Index">Among the constraints; −1 for an N row.</param>
internal sealed record QpsRow(char Kind, int Index)
{
    public double? RightSide { get; set; }

    public double? Range { get; set; }

    /// <summary>A range reaches away from the right-hand side: down for L, up for G, and the way of its sign for E.</summary>
    public (double Lower, double Upper) Bounds => (Kind, RightSide ?? 0, Range) switch
    {
        ('L', var side, var range) => (range is null ? double.NegativeInfinity : side - Math.Abs(range.Value), side),
        ('G', var side, var range) => (side, range is null ? double.PositiveInfinity : side + Math.Abs(range.Value)),
        (_, var side, var range) => (side + Math.Min(range ?? 0, 0), side + Math.Max(range ?? 0, 0)),
    };
}

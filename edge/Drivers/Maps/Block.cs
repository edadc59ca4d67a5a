using Reefer.Edge.Drivers.Modbus;

namespace Reefer.Edge.Drivers.Maps;

/// <summary>Points that lie so close that one request carries them all.</summary>
internal sealed record Block(Table Table, int Address, int Count, IReadOnlyList<Point> Points)
{
    /// <param name="largestGap">Of addresses between two points. Many devices refuse a request that touches one they do not have.</param>
    public static List<Block> Covering(IEnumerable<Point> points, int largestGap, int mostRegisters)
    {
        List<Block> blocks = [];
        foreach (var point in points.OrderByDescending(point => point.Table).ThenBy(point => point.Address))
        {
            if (blocks is [.., var last] && last.Table == point.Table
                && point.Address - (last.Address + last.Count) <= largestGap && point.End - last.Address <= mostRegisters)
            {
                blocks[^1] = last with { Count = Math.Max(last.Count, point.End - last.Address), Points = [.. last.Points, point] };
            }
            else
            {
                blocks.Add(new Block(point.Table, point.Address, point.Width, [point]));
            }
        }

        return blocks;
    }

    public override string ToString() =>
        $"{Table.ToString().ToLowerInvariant()} {Address}{(Count > 1 ? $" to {Address + Count - 1}" : "")}";
}

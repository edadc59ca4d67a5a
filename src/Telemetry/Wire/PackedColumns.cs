using Google.Protobuf;
using Reefer.Telemetry.Wire.V1;

namespace Reefer.Telemetry.Wire;

/// <summary>
/// A batch's columns to and from its <c>packed</c> bits (see telemetry.proto). In a quarter of an hour's batch, Protobuf spends a third
/// on the columns' tags and lengths, and a whole byte on each delta of three or four bits.
/// </summary>
internal static class PackedColumns
{
    public const int MostColumns = 256;

    private const int FirstOrder = 10;
    private const int HighestOrder = 40;

    /// <summary>Moves the times and the columns, which are in the order of their channels, into <c>packed</c>.</summary>
    public static void Pack(SampleBatch batch)
    {
        var bits = new BitWriter();
        Write(bits, batch.TimeMs);
        bits.Unsigned((ulong)batch.Columns.Count);
        var next = 0;
        foreach (var column in batch.Columns)
        {
            bits.Unsigned((ulong)((int)column.Channel - next));
            next = (int)column.Channel + 1;
            Write(bits, column);
        }

        batch.TimeMs = null;
        batch.Columns.Clear();
        batch.Packed = UnsafeByteOperations.UnsafeWrap(bits.ToArray());
    }

    /// <summary>Fills the times and the columns from <c>packed</c>; false when that is malformed.</summary>
    public static bool TryUnpack(SampleBatch batch)
    {
        try
        {
            var bits = new BitReader(batch.Packed.Span);
            batch.TimeMs = Read(ref bits, (int)batch.Count);
            for (var (left, next) = (bits.UpTo(MostColumns), 0); left > 0; left--)
            {
                var channel = next + bits.UpTo(ushort.MaxValue);
                batch.Columns.Add(Read(ref bits, (int)batch.Count));
                (batch.Columns[^1].Channel, next) = ((Channel)channel, channel + 1);
            }

            return bits.IsAtEnd;
        }
        catch (FormatException)
        {
            return false;
        }
    }

    private static void Write(BitWriter bits, Column column)
    {
        bits.Unsigned((ulong)column.Runs.Count);
        foreach (var run in column.Runs)
        {
            bits.Unsigned(run);
        }

        bits.Signed(column.First, FirstOrder);
        bits.Signed(column.Step);
        bits.Bit(column.Deltas.Count > 0);
        if (column.Deltas.Count == 0)
        {
            return;
        }

        // Noise is shorter with each zero written out, and an actuator that mostly rests with its zeros counted.
        List<long> counted = [.. column.Deltas], plain = WithZerosWrittenOut(counted);
        var (ofCounted, ofPlain) = (Shortest(counted, true), Shortest(plain, false));
        var countsZeros = ofCounted.Bits < ofPlain.Bits;
        var (deltas, order) = countsZeros ? (counted, ofCounted.Order) : (plain, ofPlain.Order);
        bits.Unsigned((ulong)column.Unit);
        bits.Bit(countsZeros);
        bits.Unsigned((ulong)order, 1);
        bits.Unsigned((ulong)(deltas.Count - (countsZeros ? deltas.Count(delta => delta == 0) : 0)), 4);
        for (var index = 0; index < deltas.Count; index++)
        {
            bits.Signed(deltas[index], order);
            if (countsZeros && deltas[index] == 0)
            {
                bits.Unsigned((ulong)deltas[++index] - 1);
            }
        }
    }

    private static Column Read(ref BitReader bits, int samples)
    {
        var column = new Column();
        for (var runs = bits.UpTo(samples); runs > 0; runs--)
        {
            column.Runs.Add((uint)bits.UpTo(samples));
        }

        (column.First, column.Step) = (bits.Signed(FirstOrder), bits.Signed());
        if (!bits.Bit())
        {
            return column;
        }

        column.Unit = (long)bits.Unsigned();
        var (countsZeros, order) = (bits.Bit(), bits.UpTo(HighestOrder, 1));
        for (var left = bits.UpTo(samples, 4); left > 0; left--)
        {
            column.Deltas.Add(bits.Signed(order));
            if (column.Deltas[^1] == 0)
            {
                column.Deltas.Add(countsZeros ? bits.UpTo(samples) + 1 : 1);
            }
        }

        return column;
    }

    private static List<long> WithZerosWrittenOut(List<long> counted)
    {
        List<long> plain = [];
        for (var index = 0; index < counted.Count; index++)
        {
            var delta = counted[index];
            for (var times = delta == 0 ? counted[++index] : 1; times > 0; times--)
            {
                plain.Add(delta);
            }
        }

        return plain;
    }

    // An order beyond the largest delta's length only adds bits.
    private static (int Bits, int Order) Shortest(List<long> deltas, bool countsZeros)
    {
        var best = (Bits: int.MaxValue, Order: 0);
        var largest = deltas.Max(BitWriter.ZigZag);
        for (var order = 0; order <= HighestOrder && (2 * largest) >> order > 0; order++)
        {
            var bits = 0;
            for (var index = 0; index < deltas.Count; index++)
            {
                bits += BitWriter.LengthOf(BitWriter.ZigZag(deltas[index]), order);
                bits += countsZeros && deltas[index] == 0 ? BitWriter.LengthOf((ulong)deltas[++index] - 1, 0) : 0;
            }

            best = bits < best.Bits ? (bits, order) : best;
        }

        return best;
    }
}

using Reefer.Edge.Drivers.Lines;

namespace Reefer.Edge.Drivers.Modbus;

/// <summary>
/// A request or an answer of Modbus RTU: unit, PDU and checksum. Its end is found from its function, since USB adapters and the
/// kernel do not keep the silences that the standard goes by.
/// </summary>
internal readonly record struct RtuFrame(byte Unit, byte[] Pdu)
{
    private const int Longest = Protocol.LongestPdu + 3;

    // Several times the 16 ms for which a common USB adapter holds bytes back.
    private static readonly TimeSpan LongestPause = TimeSpan.FromMilliseconds(100);

    /// <summary>Null if nothing at all came in time.</summary>
    /// <exception cref="InvalidDataException">It is cut off or fails its checksum.</exception>
    public static RtuFrame? ReadAnswer(ILine line, Deadline deadline)
    {
        Span<byte> frame = stackalloc byte[byte.MaxValue + 5];
        var count = deadline.Fill(line, frame[..3]);
        if (count == 0)
        {
            return null;
        }

        var length = frame[1] >= Protocol.RefusedFlag ? 5 : frame[1] <= (int)Table.Input ? 5 + frame[2] : 8;
        count += deadline.Fill(line, frame[count..length]);
        return count < length
            ? throw new InvalidDataException("Its answer is cut off.")
            : Checked(frame[..length]) ?? throw new InvalidDataException("Its answer fails the checksum. Check speed, parity and wiring.");
    }

    /// <summary>Null if nothing came in time, or what came is no request: noise, or another device's answer.</summary>
    public static RtuFrame? ReadRequest(ILine line, TimeSpan patience)
    {
        Span<byte> frame = stackalloc byte[Longest];
        var count = 0;
        while (count < RequestLength(frame[..count])
            && line.Read(frame[count..RequestLength(frame[..count])], count == 0 ? patience : LongestPause) is > 0 and var more)
        {
            count += more;
        }

        var request = Checked(frame[..count]);
        if (request is null && count > 0)
        {
            new Deadline(patience).AwaitSilence(line, line.FrameGap);
        }

        return request;
    }

    /// <summary>CRC-16 with the reflected polynomial A001 (Modbus over Serial Line 1.02, 6.2.2).</summary>
    public static ushort Checksum(ReadOnlySpan<byte> bytes)
    {
        var sum = 0xFFFF;
        foreach (var one in bytes)
        {
            sum ^= one;
            for (var bit = 0; bit < 8; bit++)
            {
                sum = (sum >> 1) ^ ((sum & 1) * 0xA001);
            }
        }

        return (ushort)sum;
    }

    public void Write(ILine line)
    {
        var sum = Checksum([Unit, .. Pdu]);
        line.Write([Unit, .. Pdu, (byte)sum, (byte)(sum >> 8)]);
    }

    // As far as its beginning tells. A function that we do not know runs until the line falls silent.
    private static int RequestLength(ReadOnlySpan<byte> start) => start switch
    {
        { Length: < 7 } or [_, >= 1 and <= Protocol.WriteOne, ..] => 8,
        [_, 15 or Protocol.WriteMany, _, _, _, _, var bytes, ..] => Math.Min(9 + bytes, Longest),
        _ => Longest,
    };

    // A frame that ends in its own checksum has the checksum zero.
    private static RtuFrame? Checked(ReadOnlySpan<byte> frame) =>
        frame.Length >= 4 && Checksum(frame) == 0 ? new RtuFrame(frame[0], frame[1..^2].ToArray()) : null;
}

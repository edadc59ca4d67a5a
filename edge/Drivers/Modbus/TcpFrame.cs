using Reefer.Edge.Drivers.Lines;

namespace Reefer.Edge.Drivers.Modbus;

/// <summary>A request or an answer of Modbus TCP: transaction, protocol 0, length, unit, and then the PDU.</summary>
internal readonly record struct TcpFrame(ushort Transaction, byte Unit, byte[] Pdu)
{
    private const int HeaderLength = 7;

    /// <summary>Null if nothing at all came in time.</summary>
    /// <exception cref="InvalidDataException">What came is no frame, and so the next cannot be found either.</exception>
    public static TcpFrame? Read(ILine line, Deadline deadline)
    {
        Span<byte> header = stackalloc byte[HeaderLength];
        var count = deadline.Fill(line, header);
        if (count == 0)
        {
            return null;
        }

        var length = Protocol.Word(header, 4) - 1;
        if (count < HeaderLength || Protocol.Word(header, 2) != 0 || length is < 1 or > Protocol.LongestPdu)
        {
            throw new InvalidDataException("Its answer is not Modbus TCP.");
        }

        var pdu = new byte[length];
        return deadline.Fill(line, pdu) == length
            ? new TcpFrame(Protocol.Word(header, 0), header[6], pdu)
            : throw new InvalidDataException("Its answer is cut off.");
    }

    public void Write(ILine line) => line.Write([.. Protocol.Bytes(Transaction, 0, (ushort)(Pdu.Length + 1)), Unit, .. Pdu]);
}

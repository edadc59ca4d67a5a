using Reefer.Edge.Drivers.Lines;

namespace Reefer.Edge.Drivers.Modbus;

/// <summary>
/// Asks one device, and opens the line again after any failure. A request throws <see cref="RefusedException"/> for an exception code,
/// and <see cref="IOException"/> when no sound answer came. For one thread at a time.
/// </summary>
internal sealed class ModbusClient(ModbusDevice device) : IDisposable
{
    private ILine? _line;
    private ushort _transaction;
    private bool _isAnswerOwed;

    /// <summary>Registers, or bits as 0 and 1.</summary>
    public ushort[] Read(Table table, int address, int count)
    {
        byte[] request = [(byte)table, .. Protocol.Bytes((ushort)address, (ushort)count)];
        var bytes = table.BytesFor(count);
        var answer = Ask(request, [(byte)table, (byte)bytes], 2 + bytes);
        var words = new ushort[count];
        for (var index = 0; index < count; index++)
        {
            words[index] = table.HoldsBits()
                ? (ushort)((answer[2 + (index / 8)] >> (index % 8)) & 1)
                : Protocol.Word(answer, 2 + (2 * index));
        }

        return words;
    }

    /// <summary>To holding registers, in one request.</summary>
    public void Write(int address, ReadOnlySpan<ushort> words)
    {
        byte[] head = [Protocol.WriteMany, .. Protocol.Bytes((ushort)address, (ushort)words.Length)];
        Ask([.. head, (byte)(2 * words.Length), .. Protocol.Bytes(words)], head, head.Length);
    }

    public void Dispose()
    {
        _line?.Dispose();
        _line = null;
    }

    // Noise, or a connection that the device dropped while it was idle, is worth a second try. Silence is not: the cycle has no time.
    private byte[] Ask(byte[] request, ReadOnlySpan<byte> expectedStart, int expectedLength)
    {
        for (var isLastTry = false; ; isLastTry = true)
        {
            _line ??= device.Line.Open(device.Timeout);
            try
            {
                return (device.IsRtu ? AskByRtu(_line, request) : AskByTcp(_line, request)) switch
                {
                    null => throw new TimeoutException("It does not answer."),
                    [>= Protocol.RefusedFlag, Protocol.NoPath or Protocol.NoTarget] =>
                        throw new TimeoutException("Its gateway cannot reach it."),
                    [var function, var code] when function == (request[0] | Protocol.RefusedFlag) => throw new RefusedException(code),
                    var answer when answer.Length == expectedLength && answer.AsSpan().StartsWith(expectedStart) => answer,
                    _ => throw new InvalidDataException("Its answer does not fit the request."),
                };
            }
            catch (Exception problem) when (problem is IOException or InvalidDataException or TimeoutException)
            {
                Dispose();
                _isAnswerOwed |= problem is not IOException;
                if (isLastTry || problem is TimeoutException)
                {
                    throw new IOException(problem.Message, problem);
                }
            }
        }
    }

    private byte[]? AskByTcp(ILine line, byte[] request)
    {
        new TcpFrame(++_transaction, device.Unit, request).Write(line);
        return TcpFrame.Read(line, new Deadline(device.Timeout)) is not { } answer ? null
            : (answer.Transaction, answer.Unit) == (_transaction, device.Unit) ? answer.Pdu
            : throw new InvalidDataException("Its answer belongs to another request.");
    }

    // An answer in RTU does not say what it answers, so one that comes late would pass for the next. After a failure the first answer
    // therefore shows only that the device is back, and all that follows it is dropped.
    private byte[]? AskByRtu(ILine line, byte[] request)
    {
        if (_isAnswerOwed)
        {
            if (Exchange(line, request) is null)
            {
                return null;
            }

            _isAnswerOwed = !new Deadline(device.Timeout).AwaitSilence(line, device.Timeout);
        }

        return Exchange(line, request);
    }

    private byte[]? Exchange(ILine line, byte[] request)
    {
        if (!new Deadline(device.Timeout).AwaitSilence(line, line.FrameGap))
        {
            throw new InvalidDataException("The line never falls silent. Is there a second master?");
        }

        new RtuFrame(device.Unit, request).Write(line);
        return RtuFrame.ReadAnswer(line, new Deadline(device.Timeout)) is not { } answer ? null
            : answer.Unit == device.Unit ? answer.Pdu
            : throw new InvalidDataException("Another device answers.");
    }
}

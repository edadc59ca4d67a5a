using Reefer.Edge.Drivers.Lines;
using Reefer.Edge.Drivers.Modbus;

namespace Reefer.Edge.Drivers.Serving;

/// <summary>Serves Modbus RTU on one line, which it may share with other devices. It takes no broadcasts.</summary>
internal sealed class RtuServer : IDisposable
{
    private static readonly TimeSpan StopsWithin = TimeSpan.FromMilliseconds(200);

    private readonly ILine _line;
    private readonly Thread _serving;
    private volatile bool _isStopping;
    private volatile IOException? _failure;

    /// <param name="answer">Gives the answer's PDU for a request's.</param>
    public RtuServer(ILine line, byte unit, Func<byte[], byte[]> answer)
    {
        _line = line;
        (_serving = new Thread(() => Serve(unit, answer)) { IsBackground = true }).Start();
    }

    /// <summary>Why it no longer serves; null while it does.</summary>
    public IOException? Failure => _failure;

    public void Dispose()
    {
        _isStopping = true;
        _serving.Join();
        _line.Dispose();
    }

    private void Serve(byte unit, Func<byte[], byte[]> answer)
    {
        try
        {
            while (!_isStopping)
            {
                if (RtuFrame.ReadRequest(_line, StopsWithin) is { } request && request.Unit == unit)
                {
                    new Deadline(StopsWithin).AwaitSilence(_line, _line.FrameGap);
                    (request with { Pdu = answer(request.Pdu) }).Write(_line);
                }
            }
        }
        catch (IOException problem)
        {
            _failure = problem;
        }
    }
}

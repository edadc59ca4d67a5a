using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using Reefer.Edge.Drivers.Lines;
using Reefer.Edge.Drivers.Modbus;
using Reefer.Telemetry;

namespace Reefer.Edge.Drivers.Serving;

/// <summary>Serves Modbus TCP, with a thread to each client.</summary>
internal sealed class TcpServer : IDisposable
{
    public const int MostClients = 16;

    // A client that lost its power never closes its connection, and must not keep its place for ever.
    private static readonly TimeSpan LongestIdle = TimeSpan.FromMinutes(2);

    private readonly TcpListener _listener;
    private readonly ConcurrentDictionary<Socket, bool> _clients = [];
    private readonly byte _unit;
    private readonly Func<byte[], byte[]> _answer;
    private readonly Thread _accepting;

    /// <param name="answer">Gives the answer's PDU for a request's, on any thread.</param>
    /// <exception cref="BadInputException">The port cannot be opened.</exception>
    public TcpServer(IPEndPoint listen, byte unit, Func<byte[], byte[]> answer)
    {
        (_listener, _unit, _answer) = (new TcpListener(listen), unit, answer);
        try
        {
            _listener.Start();
        }
        catch (SocketException problem)
        {
            _listener.Dispose();
            throw new BadInputException($"Cannot listen on {listen}: {problem.Message}. Choose another port, or 0 for any.", problem);
        }

        Address = (IPEndPoint)_listener.LocalEndpoint;
        (_accepting = new Thread(Accept) { IsBackground = true }).Start();
    }

    public IPEndPoint Address { get; }

    public void Dispose()
    {
        _listener.Dispose();
        _accepting.Join();
        foreach (var client in _clients.Keys)
        {
            client.Dispose();
        }
    }

    private void Accept()
    {
        while (true)
        {
            try
            {
                var client = _listener.AcceptSocket();
                if (_clients.Count >= MostClients)
                {
                    client.Dispose();
                    continue;
                }

                _clients[client] = true;
                new Thread(() => Serve(client)) { IsBackground = true }.Start();
            }
            catch (Exception problem) when (problem is SocketException or InvalidOperationException)
            {
                if (problem is not SocketException { SocketErrorCode: SocketError.ConnectionAborted or SocketError.ConnectionReset })
                {
                    return;
                }
            }
        }
    }

    private void Serve(Socket client)
    {
        try
        {
            using var line = new SocketLine(client, LongestIdle);
            while (TcpFrame.Read(line, new Deadline(LongestIdle)) is { } request)
            {
                // Over TCP, 0 and 255 mean the device itself.
                var isOurs = request.Unit == _unit || request.Unit is 0 or byte.MaxValue;
                var answer = isOurs ? _answer(request.Pdu) : [(byte)(request.Pdu[0] | Protocol.RefusedFlag), Protocol.NoTarget];
                (request with { Pdu = answer }).Write(line);
            }
        }
        catch (Exception problem) when (problem is IOException or InvalidDataException or SocketException or ObjectDisposedException)
        {
            // The client has gone, or does not speak Modbus.
        }
        finally
        {
            _clients.TryRemove(client, out _);
            client.Dispose();
        }
    }
}

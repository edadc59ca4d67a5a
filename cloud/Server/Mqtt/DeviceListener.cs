using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using Microsoft.Extensions.Logging;
using MQTTnet.Adapter;
using MQTTnet.Diagnostics.Logger;
using MQTTnet.Server;
using Reefer.Cloud.Server.Work;
using Reefer.Telemetry;
using Reefer.Telemetry.Tls;

namespace Reefer.Cloud.Server.Mqtt;

/// <summary>
/// Listens on exactly one address, where MQTTnet's own listener takes every interface, and hands each client to the broker.
/// </summary>
internal sealed partial class DeviceListener : IMqttServerAdapter
{
    private static readonly TimeSpan HandshakeTimeout = TimeSpan.FromSeconds(30);

    private readonly Socket _socket;
    private readonly TlsSettings? _tls;
    private readonly ILogger _logger;
    private readonly WorkCount _clients = new();
    private readonly CancellationTokenSource _stopping = new();
    private Task _accepting = Task.CompletedTask;

    /// <exception cref="BadInputException">The address cannot be listened on.</exception>
    public DeviceListener(IPEndPoint address, TlsSettings? tls, ILogger<DeviceListener> logger)
    {
        (_tls, _logger) = (tls, logger);
        try
        {
            _socket = new Socket(address.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
            if (address.Address.Equals(IPAddress.IPv6Any))
            {
                _socket.DualMode = true;
            }

            _socket.Bind(address);
            _socket.Listen();
            Address = (IPEndPoint)_socket.LocalEndPoint!;
        }
        catch (SocketException problem)
        {
            _socket?.Dispose();
            throw ListenProblem.Of(problem, address, "MQTT", "--mqtt-port");
        }
    }

    public IPEndPoint Address { get; }

    public int Connections => _clients.Count;

    public Func<IMqttChannelAdapter, Task>? ClientHandler { get; set; }

    public Task StartAsync(MqttServerOptions options, IMqttNetLogger logger)
    {
        _accepting = AcceptAsync(_stopping.Token);
        return Task.CompletedTask;
    }

    public async Task StopAsync()
    {
        await _stopping.CancelAsync();
        await _accepting.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        _socket.Dispose();
        await _clients.IdleAsync(CancellationToken.None);
    }

    public void Dispose()
    {
        _socket.Dispose();
        _stopping.Dispose();
    }

    private async Task AcceptAsync(CancellationToken stopping)
    {
        while (true)
        {
            try
            {
                var client = await _socket.AcceptAsync(stopping);
                _clients.Begin();
                _ = Task.Run(() => ServeAsync(client, stopping), CancellationToken.None);
            }
            catch (SocketException problem)
            {
                // Out of file handles, most likely. The clients that are connected go on, and some will leave.
                LogCannotAccept(problem);
                await Task.Delay(TimeSpan.FromSeconds(1), TimeProvider.System, stopping);
            }
        }
    }

    private async Task ServeAsync(Socket client, CancellationToken stopping)
    {
        EndPoint? peer = null;
        try
        {
            (peer, client.NoDelay) = (client.RemoteEndPoint, true);
            using var connection = new DeviceConnection(client, await OpenAsync(client, stopping));
            await using var closing = stopping.Register(connection.Dispose);
            try
            {
                await (ClientHandler?.Invoke(connection) ?? Task.CompletedTask);
            }
            finally
            {
                connection.Ended?.Invoke();
            }

            if (connection is { Oversize: { } bytes, Connect: { } connect })
            {
                LogOversize(Quoted.Text(connect.Username), bytes);
            }
        }
        catch (AuthenticationException problem)
        {
            LogHandshake(peer, problem.GetBaseException().Message);
        }
        catch (Exception problem) when (problem is SocketException or IOException or OperationCanceledException)
        {
            // The client left before it was greeted.
        }
        finally
        {
            client.Dispose();
            _clients.End();
        }
    }

    private async Task<Stream> OpenAsync(Socket client, CancellationToken stopping)
    {
        var plain = new NetworkStream(client, ownsSocket: true);
        if (_tls is null)
        {
            return plain;
        }

        var secure = new SslStream(plain);
        try
        {
            using var deadline = CancellationTokenSource.CreateLinkedTokenSource(stopping);
            deadline.CancelAfter(HandshakeTimeout);
            await secure.AuthenticateAsServerAsync(_tls.ForServer(), deadline.Token);
            return secure;
        }
        catch
        {
            await secure.DisposeAsync();
            throw;
        }
    }

    [LoggerMessage(LogLevel.Warning, "No TLS with {Address}: it speaks none, or one end does not trust the other's certificate. {Cause}")]
    private partial void LogHandshake(EndPoint? address, string cause);

    [LoggerMessage(LogLevel.Error, "An MQTT connection could not be accepted.")]
    private partial void LogCannotAccept(Exception problem);

    [LoggerMessage(LogLevel.Warning, "{Username} sent a packet of {Bytes} bytes and was disconnected. A payload may have 512 KB.")]
    private partial void LogOversize(string username, int bytes);
}

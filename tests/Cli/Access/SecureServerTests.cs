using System.Net;
using System.Net.Http.Json;
using System.Security.Cryptography.X509Certificates;
using MQTTnet;
using Reefer.Cli.Tests.Links;
using Reefer.Cli.Tests.Shore;
using Reefer.Telemetry.Tls;

namespace Reefer.Cli.Tests.Access;

public sealed class SecureServerTests : IDisposable
{
    private const string Box = "CSQU3054383";

    private readonly TemporaryFolder _folder = new();
    private readonly ServeProcess _server;

    public SecureServerTests() => _server = new(_folder);

    public void Dispose()
    {
        _server.Dispose();
        _folder.Dispose();
    }

    [Fact]
    public async Task Both_ports_speak_tls_and_a_command_beside_the_server_ends_a_session_and_a_certificates_connection()
    {
        using var authority = new Certificates(_folder, "ca");
        authority.Sign("shore", "shore", IPAddress.Loopback);
        authority.Sign("unit", Box);
        var token = (await RunAsync("token", "add")).Output.Trim();
        var ready = await _server.StartAsync(
            "--https-cert shore.pem --https-key shore.key --tls-cert shore.pem --tls-key shore.key --tls-ca ca.pem".Split(' '));
        var trust = new X509ChainPolicy { TrustMode = X509ChainTrustMode.CustomRootTrust, RevocationMode = X509RevocationMode.NoCheck };
        trust.CustomTrustStore.AddRange(PemFile.Certificates(_folder.File("ca.pem")));

        var address = new Uri(ready.GetProperty("url").GetString()!);
        using var browser = new HttpClient(new SocketsHttpHandler { UseProxy = false, SslOptions = { CertificateChainPolicy = trust } });
        var session = await browser.PostAsJsonAsync(new Uri(address, "auth/session"), new { token });
        Assert.Equal("https", address.Scheme);
        Assert.Contains("secure", Assert.Single(session.Headers.GetValues("Set-Cookie")));
        await Assert.ThrowsAsync<HttpRequestException>(() => browser.GetAsync($"http://{address.Authority}/healthz"));
        Assert.Equal(HttpStatusCode.OK, (await browser.GetAsync(new Uri(address, "api/v1/me"))).StatusCode);
        await RunAsync("token", "revoke", token);
        Assert.Equal(HttpStatusCode.Unauthorized, (await browser.GetAsync(new Uri(address, "api/v1/me"))).StatusCode);

        var identity = PemFile.Identity(_folder.File("unit.pem"), _folder.File("unit.key")).TargetCertificate;
        var options = new MqttClientOptionsBuilder()
            .WithTcpServer("127.0.0.1", ready.GetProperty("mqtt_port").GetInt32())
            .WithCredentials(Box)
            .WithTlsOptions(tls =>
                tls.WithTrustChain(trust.CustomTrustStore).WithClientCertificates([identity]).WithRevocationMode(trust.RevocationMode))
            .Build();
        using IMqttClient unit = new MqttClientFactory().CreateMqttClient(), again = new MqttClientFactory().CreateMqttClient();
        var closed = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        unit.DisconnectedAsync += _ => Task.FromResult(closed.TrySetResult());
        await unit.ConnectAsync(options);
        await unit.PublishStringAsync($"reefer/v1/{Box}/status", "online", MQTTnet.Protocol.MqttQualityOfServiceLevel.AtLeastOnce);
        Assert.Equal(0, (await RunAsync("device", "revoke", Box)).Code);
        await closed.Task.WaitAsync(ServeProcess.Patience);
        Assert.Equal(MqttClientConnectResultCode.NotAuthorized, (await again.ConnectAsync(options)).ResultCode);
    }

    private Task<Run> RunAsync(params string[] arguments) => Run.Of([.. arguments, "--data", _folder.File("data")]);
}

using System.Buffers;
using System.Collections.Concurrent;
using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using MimeKit;
using Reefer.Cloud.Core.Notifications.Sending;
using SmtpServer;
using SmtpServer.Authentication;
using SmtpServer.ComponentModel;
using SmtpServer.Net;
using SmtpServer.Protocol;
using SmtpServer.Storage;

namespace Reefer.Cloud.Tests.Core.Alerts;

/// <summary>A real SMTP server on loopback, which wants TLS and a sign-in.</summary>
internal sealed class MailServer : MessageStore, IAsyncDisposable
{
    public const string Password = "p4ss word";

    private readonly TemporaryFolder _folder = new();
    private readonly CancellationTokenSource _stop = new();
    private readonly TaskCompletionSource<int> _port = new();
    private readonly X509Certificate2 _certificate;
    private readonly Task _running;
    private readonly string _scheme;

    public MailServer(string scheme = "smtp")
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var (request, names) = (new CertificateRequest("CN=mail", key, HashAlgorithmName.SHA256), new SubjectAlternativeNameBuilder());
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        var today = TimeProvider.System.GetUtcNow();
        (_scheme, _certificate) = (scheme, request.CreateSelfSigned(today.AddDays(-1), today.AddDays(1)));
        File.WriteAllText(_folder.File("ca.pem"), _certificate.ExportCertificatePem());

        var (services, listeners) = (new ServiceProvider(), new EndpointListenerFactory());
        listeners.EndpointStarted += (_, started) => _port.SetResult(((IPEndPoint)started.LocalEndPoint).Port);
        services.Add(listeners);
        services.Add(this);
        services.Add(new DelegatingUserAuthenticator((user, password) => (user, password) == ("reefer", Password)));
        var options = new SmtpServerOptionsBuilder().ServerName("mail").Endpoint(endpoint => endpoint
            .Endpoint(new(IPAddress.Loopback, 0)).IsSecure(scheme == "smtps").Certificate(_certificate).AuthenticationRequired());
        _running = new SmtpServer.SmtpServer(options.Build(), services).StartAsync(_stop.Token);
    }

    public ConcurrentQueue<(List<string> Recipients, MimeMessage Message)> Taken { get; } = [];

    public SmtpResponse Answer { get; set; } = SmtpResponse.Ok;

    /// <summary>What leads to this server, with one setting changed.</summary>
    public async Task<SendingOptions> OptionsAsync(string changed = "", string? value = null)
    {
        Dictionary<string, string?> settings = new()
        {
            [MailSettings.UrlVariable] = $"{_scheme}://127.0.0.1:{await _port.Task}",
            [MailSettings.FromVariable] = "twin@example.com",
            [MailSettings.UserVariable] = "reefer",
            [MailSettings.PasswordVariable] = Password,
            [SendingOptions.AuthorityVariable] = _folder.File("ca.pem"),
            [SendingOptions.DashboardVariable] = "https://reefer.example.com",
            [changed] = value,
        };
        return SendingOptions.Read(settings.GetValueOrDefault);
    }

    public override async Task<SmtpResponse> SaveAsync(
        ISessionContext context, IMessageTransaction transaction, ReadOnlySequence<byte> buffer, CancellationToken cancellationToken)
    {
        if (Answer == SmtpResponse.Ok)
        {
            using var bytes = new MemoryStream(buffer.ToArray());
            var message = await MimeMessage.LoadAsync(bytes, cancellationToken);
            Taken.Enqueue(([.. transaction.To.Select(to => $"{to.User}@{to.Host}")], message));
        }

        return Answer;
    }

    public async ValueTask DisposeAsync()
    {
        await _stop.CancelAsync();
        await _running.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        _stop.Dispose();
        _certificate.Dispose();
        _folder.Dispose();
    }
}

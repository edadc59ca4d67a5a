using MailKit.Net.Smtp;
using MailKit.Security;
using MimeKit;
using Reefer.Cloud.Core.Notifications.Rules;

namespace Reefer.Cloud.Core.Notifications.Sending;

/// <summary>Hands a message to the SMTP server, as plain text.</summary>
internal static class MailSender
{
    /// <exception cref="DeliveryException">The server has not taken it.</exception>
    public static async Task SendAsync(SendingOptions options, Destination destination, Delivery delivery, CancellationToken cancellation)
    {
        var mail = options.Mail
            ?? throw new DeliveryException($"No mail server is set. Start the shore with --smtp or {MailSettings.UrlVariable}.");
        using var message = new MimeMessage
        {
            From = { mail.From },
            To = { new MailboxAddress(destination.Name, destination.Address) },
            Subject = delivery.Notice.Subject,
            Date = options.NetworkClock.GetUtcNow(),
            MessageId = $"{delivery.Id}@{mail.From.Domain}",
            Body = new TextPart("plain") { Text = MailText.Of(delivery.Notice, options.Dashboard, delivery.LastTry) },
        };

        // Keeps out-of-office replies away (RFC 3834).
        message.Headers.Add("Auto-Submitted", "auto-generated");
        using var client = new SmtpClient { ServerCertificateValidationCallback = options.Believes, CheckCertificateRevocation = false };
        try
        {
            await client.ConnectAsync(mail.Host, mail.Port, mail.Security, cancellation);
            await (mail.User is null ? Task.CompletedTask : client.AuthenticateAsync(mail.User, mail.Password!, cancellation));
            await client.SendAsync(message, cancellation);
        }
        catch (Exception problem) when (problem is not OperationCanceledException)
        {
            throw Explained(problem, mail);
        }

        // It has been taken, however the farewell goes.
        await client.DisconnectAsync(quit: true, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private static DeliveryException Explained(Exception problem, MailSettings mail) => problem switch
    {
        // A sender that is refused, or a sign-in that is missing, is the operator's to mend while the message waits.
        SmtpCommandException refusal => new($"The mail server answered {(int)refusal.StatusCode}: {refusal.Message}", problem)
        {
            IsFinal = refusal is { ErrorCode: not SmtpErrorCode.SenderNotAccepted, StatusCode: >= SmtpStatusCode.MailboxUnavailable },
        },
        AuthenticationException => new($"The mail server refused the sign-in. Check {MailSettings.PasswordVariable}.", problem),
        SslHandshakeException => new(
            $"TLS with {mail.Host} failed. Check the port, and name a private authority in {SendingOptions.AuthorityVariable}.", problem),
        _ => new($"{mail.Host}: {problem.Message}", problem),
    };
}

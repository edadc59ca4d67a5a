using MailKit.Security;
using MimeKit;
using Reefer.Telemetry;

namespace Reefer.Cloud.Core.Notifications.Sending;

/// <summary>The SMTP server that takes the shore's mail. It is no record, so that printing it shows no password.</summary>
internal sealed class MailSettings
{
    public const string UrlVariable = "REEFER_SMTP_URL", FromVariable = "REEFER_MAIL_FROM";
    public const string UserVariable = "REEFER_SMTP_USER", PasswordVariable = "REEFER_SMTP_PASSWORD";

    private const int LongestAddress = 254;

    public required string Host { get; init; }

    public required int Port { get; init; }

    public required SecureSocketOptions Security { get; init; }

    public required MailboxAddress From { get; init; }

    public string? User { get; init; }

    public string? Password { get; init; }

    /// <returns>Null when no server is named.</returns>
    /// <exception cref="BadInputException">A setting cannot be used. The message repeats no URL, which might hold the password.</exception>
    public static MailSettings? Read(Func<string, string?> setting)
    {
        var (from, user, password) = (setting(FromVariable), setting(UserVariable), setting(PasswordVariable));
        if (setting(UrlVariable) is not { } text)
        {
            return (from ?? user) is null ? null : throw new BadInputException($"Mail needs a server. Give --smtp or {UrlVariable}.");
        }

        if (!Uri.TryCreate(text, UriKind.Absolute, out var url)
            || url is not { Scheme: "smtp" or "smtps" or "smtp+plain", Host: not "", UserInfo: "", PathAndQuery: "/" or "", Fragment: "" })
        {
            throw new BadInputException(
                "The mail server must be like smtp://mail.example.com (STARTTLS), smtps://… (TLS) or smtp+plain://… (none), with an "
                + $"optional port. The sign-in goes in {UserVariable} and {PasswordVariable}.");
        }

        var (security, usualPort) = url.Scheme switch
        {
            "smtp" => (SecureSocketOptions.StartTls, 587),
            "smtps" => (SecureSocketOptions.SslOnConnect, 465),
            _ => (SecureSocketOptions.None, 25),
        };
        var problem = from is null ? $"Mail needs a sender. Give --mail-from or {FromVariable}."
            : user is null != password is null ? $"A sign-in to the mail server needs both {UserVariable} and {PasswordVariable}."
            : password is not null && security == SecureSocketOptions.None && !url.IsLoopback
                ? $"The password in {PasswordVariable} would cross the network in the clear. Give smtp:// or smtps://."
            : null;
        return problem is not null ? throw new BadInputException(problem) : new MailSettings
        {
            Host = url.IdnHost,
            Port = url.Port > 0 ? url.Port : usualPort,
            Security = security,
            From = new MailboxAddress("Reefer Twin", Mailbox("The sender", from!.Trim()).Address),
            User = user,
            Password = password,
        };
    }

    /// <summary>One bare address, with no name, list or comment around it.</summary>
    /// <exception cref="BadInputException">It is anything else.</exception>
    public static MailboxAddress Mailbox(string what, string text) =>
        text.Length <= LongestAddress && !text.Any(one => char.IsControl(one) || char.IsWhiteSpace(one) || "\"(),:;<>[]\\".Contains(one))
        && MailboxAddress.TryParse(text, out var mailbox) && mailbox.Domain is { Length: > 0 }
            ? mailbox
            : throw new BadInputException($"{what} is {Quoted.Text(text)}. Give one mail address, like reefers@example.com.");
}

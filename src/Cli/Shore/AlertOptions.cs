using System.CommandLine;
using Reefer.Cloud.Core.Notifications.Sending;
using static Reefer.Cli.Shell.SharedOptions;

namespace Reefer.Cli.Shore;

/// <summary>
/// The options of <c>reefer serve</c> that say how alerts leave it. Each overrides a variable. The sign-in to the mail server has none,
/// to keep it out of process lists.
/// </summary>
internal sealed class AlertOptions
{
    private readonly Dictionary<string, Option<string>> _byVariable = new()
    {
        [MailSettings.UrlVariable] = Text(
            "--smtp",
            "URL",
            "Mail alerts through smtp://HOST (STARTTLS), smtps://HOST or smtp+plain://HOST. "
            + $"A sign-in goes in {MailSettings.UserVariable} and {MailSettings.PasswordVariable}."),
        [MailSettings.FromVariable] = Text("--mail-from", "ADDRESS", "The sender of that mail."),
        [SendingOptions.DashboardVariable] = Text("--dashboard-url", "URL", "Where people reach the dashboard, for the links in mail."),
        [SendingOptions.NetworksVariable] = Text("--webhook-allow", "NETWORKS", "Let webhooks reach these private networks: 10.1.0.0/16,…"),
        [SendingOptions.AuthorityVariable] = Text("--alerts-ca", "FILE", "Trust this authority (PEM) for mail servers and webhooks."),
    };

    public AlertOptions(Command command)
    {
        foreach (var option in _byVariable.Values)
        {
            command.Add(option);
        }
    }

    /// <inheritdoc cref="SendingOptions.Read"/>
    public SendingOptions Read(ParseResult parsed) => SendingOptions.Read(name =>
        (_byVariable.TryGetValue(name, out var option) ? parsed.GetValue(option) : null) ?? Environment.GetEnvironmentVariable(name));
}

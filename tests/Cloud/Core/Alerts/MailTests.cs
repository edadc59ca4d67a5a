using Reefer.Cloud.Core.Notifications.Sending;
using Reefer.Cloud.Tests.Storage.Contract;
using Reefer.Telemetry;
using SmtpServer.Protocol;
using static Reefer.Cloud.Tests.Rig.Shore;

namespace Reefer.Cloud.Tests.Core.Alerts;

public sealed class MailTests : StoreContract
{
    private const string Markup = "<b>Kühl</b>\" <other@example.com>, \"x";

    [Theory]
    [InlineData("smtp")]
    [InlineData("smtps")]
    public async Task An_alert_arrives_over_tls_as_plain_text_and_what_users_typed_stays_text(string scheme)
    {
        await using var server = new MailServer(scheme);
        var desk = await WarmAsync(Sqlite, await server.OptionsAsync());
        await desk.Alerting.Acknowledgements.AcknowledgeAsync((await desk.AlertsAsync())[0], Markup, default);

        Assert.Equal((DeliveryState.Delivered, null), await OutcomeAsync(desk));

        var (recipients, mail) = Assert.Single(server.Taken);
        Assert.Equal(["desk@example.com"], recipients);
        Assert.Equal((Markup, $"[Alarm] {Box}: Too warm", null), (Assert.Single(mail.To).Name, mail.Subject, mail.HtmlBody));
        Assert.Contains("The return air was more than 3 K over its set point of -20.0 °C for 60 minutes.", mail.TextBody);
        Assert.Contains($"Acknowledged: by {Markup}", mail.TextBody);
        Assert.Contains($"https://reefer.example.com/alerts?container={Box}", mail.TextBody);
    }

    [Theory]
    [MemberData(nameof(Stores))]
    public async Task A_mail_waits_while_the_server_is_busy_and_then_goes_once(string kind)
    {
        await using var server = new MailServer { Answer = new(SmtpReplyCode.Aborted, "Try later") };
        var desk = await WarmAsync(kind, await server.OptionsAsync());

        int[] tries = [(await desk.SendAsync()).Tries, (await desk.SendAsync(0.5)).Tries, (await desk.SendAsync(0.5)).Tries];
        Assert.Equal([1, 2, 2], tries);
        Assert.Equal((DeliveryState.Waiting, "The mail server answered 451: Try later"), await OutcomeAsync(desk));

        server.Answer = SmtpResponse.Ok;
        await desk.SendAsync(afterMinutes: 1);
        Assert.Equal(DeliveryState.Delivered, (await desk.SendAsync(afterMinutes: 30)).State);
        Assert.Single(server.Taken);
    }

    [Fact]
    public async Task A_mail_that_has_waited_for_an_hour_says_so()
    {
        await using var server = new MailServer { Answer = new(SmtpReplyCode.Aborted, "Try later") };
        var desk = await WarmAsync(Sqlite, await server.OptionsAsync());
        await desk.SendAsync();

        server.Answer = SmtpResponse.Ok;
        await desk.SendAsync(afterMinutes: 60);

        var (_, mail) = Assert.Single(server.Taken);
        Assert.StartsWith("DELAYED.", mail.TextBody);
    }

    [Fact]
    public async Task A_mail_that_is_refused_for_good_is_given_up()
    {
        await using var server = new MailServer { Answer = new(SmtpReplyCode.MailboxUnavailable, "No such mailbox") };
        var desk = await WarmAsync(Sqlite, await server.OptionsAsync());

        Assert.Equal((DeliveryState.Failed, "The mail server answered 550: No such mailbox"), await OutcomeAsync(desk));
    }

    [Theory]
    [InlineData(MailSettings.PasswordVariable, "wrong", "refused the sign-in")]
    [InlineData(SendingOptions.AuthorityVariable, null, "TLS with 127.0.0.1 failed")]
    public async Task A_mail_waits_for_a_wrong_setting_to_be_mended(string setting, string? value, string cause)
    {
        await using var server = new MailServer();
        var desk = await WarmAsync(Sqlite, await server.OptionsAsync(setting, value));
        Assert.Contains(cause, (await desk.SendAsync()).Problem);

        desk.Sending = await server.OptionsAsync();
        Assert.Equal(DeliveryState.Delivered, (await desk.SendAsync(afterMinutes: 1)).State);
    }

    [Theory]
    [InlineData("smtp://me:secret@mail.example.com", "twin@example.com", "The sign-in goes in")]
    [InlineData("mail.example.com:25", "twin@example.com", "must be like smtp://")]
    [InlineData("smtp+plain://mail.example.com", "twin@example.com", "in the clear")]
    [InlineData("smtp://mail.example.com", null, "--mail-from")]
    [InlineData("smtp://mail.example.com", "twin@example.com\r\nBcc: other@example.com", "Give one mail address")]
    [InlineData(null, "twin@example.com", "--smtp")]
    public void Settings_that_cannot_work_are_refused_without_showing_a_password(string? url, string? from, string cause)
    {
        var problem = Assert.Throws<BadInputException>(() => MailSettings.Read(name => name switch
        {
            MailSettings.UrlVariable => url,
            MailSettings.FromVariable => from,
            _ => "secret",
        }));

        Assert.Contains(cause, problem.Message);
        Assert.DoesNotContain("secret", problem.Message);
    }

    private static async Task<(DeliveryState, string?)> OutcomeAsync(Desk desk)
    {
        var delivery = await desk.SendAsync();
        return (delivery.State, delivery.Problem);
    }

    private async Task<Desk> WarmAsync(string kind, SendingOptions sending)
    {
        var desk = new Desk(await OpenAsync(kind)) { Sending = sending };
        await desk.AddAsync(Markup, "desk@example.com");
        await desk.ReceiveAsync(Box, new Hold().Runs(1).Runs(1.5, 4));
        return desk;
    }
}

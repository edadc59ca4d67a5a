using System.Net;
using System.Net.Http.Json;
using System.Text;
using System.Text.Json;
using Reefer.Cloud.Core.Access;
using Reefer.Cloud.Core.Alerts;
using Reefer.Cloud.Tests.Rig;
using static Reefer.Cloud.Tests.Rig.Shore;

namespace Reefer.Cloud.Tests.Core.Alerts;

public sealed class AlertRouteTests
{
    [Fact]
    public async Task An_excursion_shows_in_the_health_and_reaches_a_webhook_across_a_restart()
    {
        await using var shore = await StartAsync();
        await using var receiver = await Receiver.StartAsync();
        var token = await shore.Server.AddTokenAsync(Role.Admin);
        var added = await shore.Client(token).PostAsJsonAsync("api/v1/alert-destinations", new { kind = "webhook", receiver.Address });
        var secret = (await added.Content.ReadFromJsonAsync<JsonElement>()).GetProperty("secret").GetString()!;
        await PassAsync(shore, 150);
        await shore.SendAsync(Box, [[.. new Hold().Runs(1).Runs(1.5, 4).Samples]]);
        await PassAsync(shore, 1);

        shore.Configure = options => options with { Sending = Receiver.Allowed };
        await shore.RestartAsync();
        await PassAsync(shore, 1);

        Assert.True(Assert.Single(receiver.Calls).IsSignedWith(secret));
        var container = await shore.GetAsync($"containers/{Box}");
        Assert.Equal("""fault ["excursion"]""", $"{container.GetProperty("health")} {container.GetProperty("conditions")}");
        foreach (var route in new[] { "alert-destinations", "alert-deliveries", "audit" })
        {
            Assert.DoesNotMatch("whsec_|s3cret", $"{await shore.GetAsync(route, shore.Client(token))}{string.Concat(shore.Log.Lines)}");
        }
    }

    [Fact]
    public async Task A_booking_is_judged_when_it_is_entered_and_alerts_are_filtered_and_acknowledged()
    {
        await using var shore = await StartAsync();
        await PassAsync(shore, 150);
        await shore.SendAsync(Box, [[.. new Hold().Runs(2.5).Samples]]);
        await shore.SendAsync(Other, [[.. new Hold().Runs(1).Runs(1.5, 4).Samples]]);
        await shore.Api.PostAsJsonAsync($"api/v1/containers/{Box}/trips", new { start = Start, setpoint_c = 20 });
        await shore.IdleAsync();
        async Task<string> ListedAsync(string query) =>
            string.Join(' ', (await shore.ListAsync<Alert>($"alerts?limit=1&{query}")).Select(alert => alert.Kind));

        var wrong = Assert.Single(await shore.ListAsync<Alert>($"alerts?container={Box}"));
        await shore.Api.PostAsJsonAsync("api/v1/alerts/acknowledgements", new { alerts = new[] { new { wrong.Container, wrong.Id } } });

        Assert.Equal(("Setpoint", "Excursion"), (await ListedAsync("severity=critical"), await ListedAsync("kind=excursion")));
        Assert.Equal(("Setpoint", "Excursion"), (await ListedAsync("acknowledged=true"), await ListedAsync("acknowledged=false")));

        await shore.Api.PostAsJsonAsync($"api/v1/containers/{Box}/trips", new { start = Start, setpoint_c = -20 });
        await shore.IdleAsync();
        Assert.Equal("Excursion", await ListedAsync("open=true"));
    }

    [Fact]
    public async Task What_could_not_work_is_refused_with_its_cause()
    {
        await using var shore = await StartAsync();
        var admin = shore.Client(await shore.Server.AddTokenAsync(Role.Admin));
        (string Request, string? Body, string Cause)[] cases =
        [
            ("GET alerts?kind=fire", null, "Choose from finding, excursion"),
            ("POST alerts/acknowledgements", """{"alerts": []}""", "from 1 to 200"),
            ("POST alerts/acknowledgements", """{"alerts": [{"container": null, "id": null}]}""", "alerts[0].container"),
            ("POST alert-destinations", """{"kind": "mail", "address": null}""", "address"),
            ("PUT alert-limits", """{"frozen_warm_k": 0}""", "from 1 to 20"),
            ("PUT alert-limits", """{"frozen_warm": 2}""", "frozen_warm"),
            ("POST alert-rules", """{"name": " "}""", "needs a name"),
            ("POST alert-rules", """{"name": "a", "kinds": null}""", "kinds"),
            ("POST alert-rules", """{"name": "a", "to": ["nobody"]}""", "No destination has the id"),
            ("POST alert-destinations", """{"kind": "mail", "address": "a@example.com, b@example.com"}""", "one mail address"),
            ("POST alert-destinations", """{"kind": "mail", "address": "a@example.com", "name": "a\r\nBcc: b"}""", "one line"),
            ("POST alert-destinations", """{"kind": "webhook", "address": "example.com/reefer"}""", "must be like https://"),
        ];
        foreach (var (line, body, cause) in cases)
        {
            using var request = new HttpRequestMessage(new(line.Split(' ')[0]), $"api/v1/{line.Split(' ')[1]}");
            request.Content = body is null ? null : new StringContent(body, Encoding.UTF8, "application/json");
            var response = await admin.SendAsync(request);
            Assert.Contains(cause, (await response.Content.ReadFromJsonAsync<JsonElement>()).GetProperty("detail").GetString());
            Assert.Equal(HttpStatusCode.BadRequest, response.StatusCode);
        }
    }

    private static Task PassAsync(Shore shore, int minutes)
    {
        shore.Clock.Advance(TimeSpan.FromMinutes(minutes));
        return shore.IdleAsync();
    }
}

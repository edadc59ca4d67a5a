using System.Net;
using System.Net.Http.Json;
using Reefer.Cloud.Core.Access;
using Reefer.Cloud.Core.Audit;
using Reefer.Cloud.Server;
using Reefer.Cloud.Tests.Rig;
using Reefer.Telemetry;
using static Reefer.Cloud.Tests.Rig.Shore;

namespace Reefer.Cloud.Tests.Core.Audit;

public sealed class AuditTests
{
    private readonly WallClock _wallClock = new();

    [Fact]
    public async Task A_change_is_recorded_with_who_when_what_and_how_it_went()
    {
        await using var shore = await StartAsync(new AccessOptions { WallClock = _wallClock });
        var token = await shore.Credentials.Tokens.AddAsync(new Grant(Role.Admin), "Night shift", null, default);
        var admin = shore.Client(token.Token);
        await admin.PatchAsJsonAsync("api/v1/containers/csqu 305438-3/desired", new { setpoint_c = -18 });
        await admin.PatchAsJsonAsync($"api/v1/containers/{Box}/desired", new { setpoint_c = -80 });
        _wallClock.Advance(TimeSpan.FromMinutes(1));
        await shore.Api.DeleteAsync($"api/v1/containers/{Other}/trips/2026-04-01");

        var entries = await shore.ListAsync<AuditEntry>("audit?limit=1", admin);

        Assert.Equal([Outcome.Refused, Outcome.Refused, Outcome.Done], entries.Select(entry => entry.Outcome));
        const string Action = "PATCH /api/v1/containers/{id}/desired";
        Assert.Equal(
            new AuditEntry(Start, $"token:{token.Id}", "Night shift", "127.0.0.1", Action, Box.Value, null, Outcome.Done, null),
            entries[2] with { Details = null });
        Assert.Equal(
            ["""{"start":"2026-04-01"}""", """{"setpoint_c":-80}""", """{"setpoint_c":-18}"""],
            entries.Select(entry => $"{entry.Details}"));
        Assert.Contains("30", entries[1].Reason);
        (string, int)[] searches =
            [($"target={Other}", 1), ($"actor=token:{token.Id}", 2), ($"to={IsoTime.Format(Start)}", 2), ("from=2026-03-20T12:01Z", 1)];
        foreach (var (query, count) in searches)
        {
            Assert.Equal((query, count), (query, (await shore.ListAsync<AuditEntry>($"audit?limit=1&{query}", admin)).Count));
        }
    }

    [Fact]
    public async Task No_password_reaches_the_trail_even_in_the_wrong_place()
    {
        await using var shore = await StartAsync();
        var admin = shore.Client(await shore.Server.AddTokenAsync(Role.Admin));
        const string Secret = "correct-horse-battery";
        await admin.PostAsJsonAsync("api/v1/users", new { name = "a", role = "viewer", pasword = Secret });
        await admin.PatchAsJsonAsync("api/v1/users/a", new { password = Secret });
        await shore.Client().PostAsJsonAsync("auth/session", new { username = Secret, password = "a" });

        Assert.Equal(3, (await shore.ListAsync<AuditEntry>("audit", admin)).Count);
        Assert.DoesNotContain(Secret, await admin.GetStringAsync("api/v1/audit"));
    }

    [Fact]
    public async Task A_change_that_cannot_be_recorded_is_not_made_and_one_that_was_made_is_still_answered()
    {
        await using var shore = await StartAsync();
        const string Fail = "ON records WHEN new.kind = 'audit' BEGIN SELECT RAISE(ABORT, 'full'); END";
        shore.Sql($"CREATE TRIGGER no_entry BEFORE INSERT {Fail}");
        Assert.Equal(HttpStatusCode.InternalServerError, (await shore.SetSetpointAsync(-18)).StatusCode);
        Assert.Null((await shore.GetAsync($"containers/{Box}/desired")).GetProperty("status").GetString());

        shore.Sql($"DROP TRIGGER no_entry; CREATE TRIGGER no_outcome BEFORE UPDATE {Fail}");
        Assert.Equal(HttpStatusCode.OK, (await shore.SetSetpointAsync(-18)).StatusCode);
        var admin = shore.Client(await shore.Server.AddTokenAsync(Role.Admin));
        Assert.Equal(Outcome.Begun, Assert.Single(await shore.ListAsync<AuditEntry>("audit", admin)).Outcome);
    }
}

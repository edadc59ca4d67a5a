using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using Reefer.Cloud.Core.Access;
using Reefer.Cloud.Core.Alerts;
using Reefer.Cloud.Core.Maintenance;
using Reefer.Cloud.Server.Http.Maintenance;
using Reefer.Cloud.Tests.Rig;
using Reefer.Cloud.Tests.Storage.Contract;
using Reefer.Diagnostics.Findings;
using Reefer.Telemetry;
using Reefer.Telemetry.Samples;
using static Reefer.Cloud.Tests.Rig.Shore;

namespace Reefer.Cloud.Tests.Core.Maintenance;

public sealed class JobApiTests
{
    private const string Route = "api/v1/maintenance/jobs/CSQU3054383-1";

    [Fact]
    public async Task A_repair_that_failed_reopens_its_job_and_the_one_that_worked_is_confirmed()
    {
        // The condenser fouls a day before the clock starts, and is clean a day after.
        Sample[] voyage = [.. Voyages.Fouling.Concat(Voyages.Cleaned).Select(sample => sample with { Time = sample.Time.AddDays(3) })];
        await using var shore = await StartAsync();
        var ana = await TechnicianAsync(shore, "Ana");
        async Task<JobView> SailAsync(int fromHour, int toHour)
        {
            shore.Clock.SetUtcNow(Start.AddHours(toHour));
            await shore.SendAsync(Box, [voyage[((120 + fromHour) * 60)..((120 + toHour) * 60)]]);
            return (await ana.GetFromJsonAsync<JobView>(Route, Json.Options))!;
        }

        var job = await SailAsync(-120, 0);
        Assert.Equal((JobState.Open, true), (job.State, job.Urgency!.Loaded));
        await ana.PostAsJsonAsync($"{Route}/closing", new { version = job.Version, found = "nothing" });
        Assert.Equal(JobState.Waiting, (await SailAsync(0, 4)).State);

        job = await SailAsync(4, 24);
        Assert.Equal((JobState.Open, RepairVerdict.StillThere, null), (job.State, job.Repair!.Verdict, job.Acknowledged));
        Assert.Equal(1, (await shore.GetAsync("maintenance/hit-rate")).GetProperty("overall").GetProperty("nothing_found").GetInt32());
        await ana.PostAsJsonAsync($"{Route}/closing", new { version = job.Version, found = "condenser-fouling", note = "Washed." });

        job = await SailAsync(24, 33);
        Assert.Equal((JobState.Waiting, null), (job.State, job.Finding.Cleared));
        Assert.StartsWith("It looks sound", job.Repair!.Detail, StringComparison.Ordinal);

        job = await SailAsync(33, 48);
        Assert.Equal(
            ["Opened ", "Closed Ana", "Reopened ", "Closed Ana", "Cleared ", "Confirmed "],
            job.History!.Select(step => $"{step.Kind} {step.By}"));
        Assert.Equal(job.Id, Assert.Single(await shore.ListAsync<JobView>("maintenance/jobs?state=done")).Id);
        Assert.Single(await shore.ListAsync<JobView>($"containers/{Box}/jobs"));
        Assert.Empty(await shore.ListAsync<JobView>("maintenance/jobs"));
        var overall = (await shore.GetAsync("maintenance/hit-rate")).GetProperty("overall");
        Assert.Equal((1, 100), (overall.GetProperty("closed").GetInt32(), overall.GetProperty("named_right_pct").GetDouble()));
    }

    [Fact]
    public async Task The_second_of_two_edits_is_refused_and_says_who_came_first()
    {
        await using var shore = await WithJobAsync();
        HttpClient ana = await TechnicianAsync(shore, "Ana"), ben = await TechnicianAsync(shore, "Ben");

        await ana.PutAsJsonAsync($"{Route}/assignee", new { version = 1, assignee = " Depot 4 " });
        var late = await ben.PostAsJsonAsync($"{Route}/closing", new { version = 1, found = "nothing" });

        Assert.Equal(HttpStatusCode.Conflict, late.StatusCode);
        Assert.Contains("assigned by Ana", await late.Content.ReadAsStringAsync(), StringComparison.Ordinal);
        var job = Assert.Single(await shore.ListAsync<JobView>("maintenance/jobs?assignee=depot%204"));
        var taken = await new AlertAcknowledgements(shore.Server.Store.Records, shore.Clock).FindAsync(job.Container, job.Alert, default);
        Assert.Equal(("Depot 4", "Ana", "Ana"), (job.Assignee, job.Acknowledged!.By, taken!.By));
    }

    [Fact]
    public async Task Bad_input_is_refused_with_its_cause_and_changes_nothing()
    {
        await using var shore = await WithJobAsync();
        var api = shore.Api;
        (Task<HttpResponseMessage> Answer, int Status, string Cause)[] cases =
        [
            (api.PostAsJsonAsync($"{Route}/closing", new { version = 1, found = "unknown" }), 400, "Choose from condenser-fouling"),
            (api.PostAsJsonAsync($"{Route}/closing", new { version = 1, found = "other", note = " " }), 400, "Say in the note"),
            (api.PostAsJsonAsync($"{Route}/closing", new { found = "nothing" }), 400, "version"),
            (api.PostAsJsonAsync($"{Route}/comments", new { text = new string('x', 2001) }), 400, "up to 2000"),
            (api.PostAsJsonAsync($"{Route}/comments", new { text = "\u001b[2J" }), 400, "control characters"),
            (api.PostAsJsonAsync($"{Route}/comments", new { text = "" }), 400, "needs some text"),
            (api.PutAsJsonAsync($"{Route}/assignee", new { version = 1, assignee = "a\nb" }), 400, "one line"),
            (api.PostAsync($"{Route}0/acknowledgement", null), 404, "no job"),
            (api.GetAsync("api/v1/maintenance/jobs/-1"), 404, "no job"),
            (api.GetAsync("api/v1/maintenance/jobs?state=outcomes"), 400, "open, waiting or done"),
            (api.GetAsync("api/v1/maintenance/jobs?state=done&assignee=Ana"), 400, "open jobs only"),
            (api.GetAsync("api/v1/maintenance/jobs?search=%3Cb%3E"), 400, "start of a container number"),
            (api.GetAsync("api/v1/maintenance/jobs?cursor=x"), 400, "cursor"),
            (api.GetAsync("api/v1/inspections?ready=maybe"), 400, "true or false"),
            (api.PutAsJsonAsync("api/v1/inspections/assumption", new { hours_per_inspection = 0 }), 400, "from 0.1 to 24"),
        ];

        foreach (var (answer, status, cause) in cases)
        {
            var problem = await (await answer).Content.ReadFromJsonAsync<JsonElement>();
            Assert.Contains(cause, problem.GetProperty("detail").GetString(), StringComparison.Ordinal);
            Assert.Equal(status, problem.GetProperty("status").GetInt32());
        }

        Assert.Equal(1, (await api.GetFromJsonAsync<JobView>(Route, Json.Options))!.Version);
    }

    // The finding is stored past the handlers, as an earlier release left it. So the job is the periodic round's work.
    private static async Task<Shore> WithJobAsync()
    {
        var shore = await StartAsync();
        await Findings.PutAsync(shore.Server.Store, Box, 0, StoreContract.FindingAt(-60));
        shore.Clock.Advance(TimeSpan.FromMinutes(5));
        await shore.IdleAsync();
        return shore;
    }

    private static async Task<HttpClient> TechnicianAsync(Shore shore, string name) =>
        shore.Client((await shore.Credentials.Tokens.AddAsync(Grant.Of(Role.Technician, null), name, null, default)).Token);
}

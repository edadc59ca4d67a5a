using System.Net;
using System.Net.Http.Json;
using System.Text;
using System.Text.Json;
using Reefer.Cloud.Core.Access;
using Reefer.Cloud.Core.Trips;
using Reefer.Cloud.Server.Http;
using Reefer.Cloud.Server.Work;
using Reefer.Cloud.Storage.Sqlite;
using Reefer.Cloud.Tests.Rig;
using Reefer.Diagnostics.Inspections;
using Reefer.Telemetry;
using Reefer.Telemetry.Samples;
using Reefer.Telemetry.Trips;
using static Reefer.Cloud.Tests.Rig.Shore;

namespace Reefer.Cloud.Tests.Core.Trips;

public sealed class TripTests
{
    private const string Route = "containers/CSQU3054383/trips";
    private const string Bananas = """
        {"start": "2026-04-02T14:00:00+02:00", "end": "2026-04-23", "cargo": "Bananas <b>", "setpoint_c": 13.3, "customer": "O'Neil; --"}
        """;

    [Fact]
    public async Task A_trip_is_entered_corrected_kept_and_removed()
    {
        await using var shore = await StartAsync();
        Assert.Equal(HttpStatusCode.Created, (await PostAsync(shore.Api, Bananas)).StatusCode);
        Assert.Equal(HttpStatusCode.OK, (await PostAsync(shore.Api, Bananas.Replace("13.3", "14"))).StatusCode);
        await shore.RestartAsync();

        var trip = Assert.Single(await shore.ListAsync<TripView>(Route));
        Assert.Equal(
            ("2026-04-02T12:00:00Z", "Bananas <b>", 14, "O'Neil; --"),
            (IsoTime.Format(trip.Start), trip.Cargo, trip.SetpointC, trip.Customer));
        Assert.Empty(await shore.ListAsync<TripView>($"containers/{Other}/trips"));

        Assert.Equal(HttpStatusCode.NoContent, (await shore.Api.DeleteAsync($"api/v1/{Route}/2026-04-02T12:00:00Z")).StatusCode);
        Assert.Equal(HttpStatusCode.NotFound, (await shore.Api.DeleteAsync($"api/v1/{Route}/2026-04-02T12:00:00Z")).StatusCode);
        Assert.Empty(await shore.ListAsync<TripView>(Route));
    }

    [Fact]
    public async Task A_trip_can_be_moved_and_stays_when_the_move_is_refused()
    {
        await using var shore = await StartAsync();
        await PostAsync(shore.Api, Bananas);
        await PostAsync(shore.Api, """{"start": "2026-05-01", "cargo": "Fish"}""");
        async Task<HttpStatusCode> MoveAsync(string from, string to) =>
            (await shore.Api.PutAsJsonAsync($"api/v1/{Route}/{from}", new { start = to, cargo = "Cod" })).StatusCode;

        Assert.Equal(HttpStatusCode.BadRequest, await MoveAsync("2026-05-01", "2026-04-10"));
        Assert.Equal(HttpStatusCode.BadRequest, await MoveAsync("2026-05-01", "2026-04-02T12:00:00Z"));
        Assert.Equal(HttpStatusCode.NotFound, await MoveAsync("2026-05-02", "2026-05-03"));
        Assert.Equal(HttpStatusCode.OK, await MoveAsync("2026-05-01", "2026-05-04"));

        Assert.Equal(
            [(4, "Cod"), (2, "Bananas <b>")], (await shore.ListAsync<TripView>(Route)).Select(trip => (trip.Start.Day, trip.Cargo)));
    }

    [Fact]
    public async Task What_is_no_trip_is_refused_with_the_reason_and_a_technician_may_enter_none()
    {
        await using var shore = await StartAsync();
        await PostAsync(shore.Api, Bananas);
        foreach (var (body, reason) in new[]
        {
            ("""{"cargo": "Fish"}""", "Send JSON like"),
            ("""{"start": "2026-05-01", "setpoint": -18}""", "no other keys"),
            ("""{"start": "2026-05-01", "setpoint_c": -60}""", "out of range"),
            ("""{"start": "2026-05-01", "end": "2026-04-30"}""", "after its start"),
            ("""{"start": "0001-01-01"}""", "2000 to 2099"),
            ($$"""{"start": "2026-05-01", "route": "{{new string('x', 201)}}"}""", "200 characters"),
            ("""{"start": "2026-04-10"}""", "does not end until 2026-04-23"),
        })
        {
            var answer = await PostAsync(shore.Api, body);
            Assert.Equal(HttpStatusCode.BadRequest, answer.StatusCode);
            Assert.Contains(reason, (await answer.Content.ReadFromJsonAsync<JsonElement>()).GetProperty("detail").GetString());
        }

        var technician = shore.Client(await shore.Server.AddTokenAsync(Role.Technician));
        Assert.Equal(HttpStatusCode.Forbidden, (await PostAsync(technician, Bananas)).StatusCode);
        Assert.Equal(HttpStatusCode.Forbidden, (await technician.DeleteAsync($"api/v1/{Route}/2026-04-02T12:00:00Z")).StatusCode);
        Assert.Single(await shore.ListAsync<TripView>(Route));
    }

    [Fact]
    public async Task Trips_that_nobody_entered_are_inferred_and_late_samples_join_them()
    {
        await using var shore = await StartAsync();
        await shore.SendAsync(Box, [Running(-40, -30, -18), Running(-27, -20, -18), Running(-10, 0, 13)]);
        Assert.Equal([(-10, null), (-27, -20), (-40, -30)], await SpansAsync(shore));

        await shore.SendAsync(Box, [Running(-30, -27, -18)]);
        Assert.Equal([(-10, null), (-40, -20)], await SpansAsync(shore));

        await PostAsync(shore.Api, $$"""{"start": "{{IsoTime.Format(Start.AddDays(-39))}}", "setpoint_c": -25}""");
        var trips = await shore.ListAsync<TripView>($"{Route}?limit=1");
        Assert.Equal([(TripSource.Inferred, 13), (TripSource.Entered, -25)], trips.Select(trip => (trip.Source, trip.SetpointC ?? 0)));
        Assert.Equal((-18, Start.AddDays(-20)), (trips[1].Seen?.SetpointC, trips[1].Seen?.End));
    }

    [Fact]
    public void Running_that_goes_on_long_after_a_booking_is_a_trip_of_its_own()
    {
        Trip Between(int from, int? to) => new(Start.AddDays(from)) { End = to is { } day ? Start.AddDays(day) : null };

        var trips = TripHistory.Of([Between(1, 20)], [Between(0, null)], Start.AddDays(30));

        Assert.Equal([new(Between(20, null), TripSource.Inferred), new(Between(1, 20), TripSource.Entered, Between(0, null))], trips);
    }

    [Fact]
    public async Task A_verdict_follows_the_next_trip_however_it_is_entered_and_then_expires()
    {
        await using var shore = await StartAsync();
        await shore.SendAsync(Box, [Voyages.Individual(seed: 1)]);
        await AssertVerdictAsync(shore, Verdict.Passed);

        await PostAsync(shore.Api, """{"start": "2026-03-25", "setpoint_c": -30, "worst_ambient_c": 55}""");
        await shore.IdleAsync();
        Assert.Equal(new NextTrip(-30, 55, Start.AddDays(4.5)), (await AssertVerdictAsync(shore, Verdict.Check)).NextTrip);

        // As reefer trip import does it, behind the server's back.
        var milder = new BookedTrip(Box.Value, new Trip(Start.AddDays(2)) { SetpointC = -22 }, 2);
        await DataFolder.Open(shore.Folder).WithStoreAsync(store => new Bookings(store).ImportAsync([milder], "trips.csv", default));
        shore.Clock.Advance(ReviewWatch.Interval);
        using var deadline = new CancellationTokenSource(Patience);
        while (await shore.Server.Store.Diagnoses.FindBacklogAsync(Box, deadline.Token) is not null)
        {
            await Task.Yield();
        }

        Assert.Equal(new NextTrip(-22, 38, milder.Trip.Start), (await AssertVerdictAsync(shore, Verdict.Passed)).NextTrip);
        Assert.Equal(
            (0, Voyages.Individual(seed: 1).Length), (await shore.CounterAsync("replays"), await shore.CounterAsync("samples_diagnosed")));

        shore.Clock.Advance(Inspection.Validity);
        Assert.Equal("validity", (await AssertVerdictAsync(shore, Verdict.Check)).Checks[0].Name);
    }

    [Fact]
    public async Task A_file_with_a_stranger_in_it_enters_nothing()
    {
        await using var shore = await StartAsync();
        BookedTrip[] rows = [new(Box.Value, new Trip(Start), 2), new("TOLU4734787", new Trip(Start), 3)];

        var problem = await Assert.ThrowsAsync<BadInputException>(
            () => new Bookings(shore.Server.Store).ImportAsync(rows, "a.csv", default));

        Assert.StartsWith("a.csv, line 3: TOLU4734787 is not in this fleet.", problem.Message);
        Assert.Empty(await shore.ListAsync<TripView>(Route));
    }

    private static async Task<Inspection> AssertVerdictAsync(Shore shore, Verdict verdict)
    {
        var inspection = (await shore.GetAsync($"containers/{Box}/inspection")).Deserialize<Inspection>(Json.Options)!;
        var listed = (await shore.ListAsync<ContainerView>("containers?limit=1")).Single(view => view.Container == Box.Value);
        Assert.Equal((verdict, verdict), (inspection.Verdict, listed.Verdict));
        return inspection;
    }

    private static async Task<List<(double, double?)>> SpansAsync(Shore shore) =>
        [.. (await shore.ListAsync<TripView>(Route)).Select(trip => ((trip.Start - Start).TotalDays, (trip.End - Start)?.TotalDays))];

    private static Sample[] Running(int fromDay, int toDay, double setpointC) =>
    [
        .. Enumerable.Range(24 * fromDay, (24 * (toDay - fromDay)) + 1)
            .Select(hour => new Sample(Start.AddHours(hour)) { [Channel.SetpointC] = setpointC, [Channel.Mains] = 1 }),
    ];

    private static Task<HttpResponseMessage> PostAsync(HttpClient client, string body) =>
        client.PostAsync($"api/v1/{Route}", new StringContent(body, Encoding.UTF8, "application/json"));
}

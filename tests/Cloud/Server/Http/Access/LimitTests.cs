using System.Net;
using System.Net.Http.Json;
using System.Text;
using Microsoft.AspNetCore.Http;
using Reefer.Cloud.Core.Access;
using Reefer.Cloud.Server;
using Reefer.Cloud.Server.Http;
using Reefer.Cloud.Server.Http.Access;
using Reefer.Cloud.Server.Limits;
using Reefer.Cloud.Tests.Rig;
using static Reefer.Cloud.Tests.Rig.Shore;

namespace Reefer.Cloud.Tests.Server.Http.Access;

public sealed class LimitTests
{
    private readonly WallClock _wallClock = new();

    [Fact]
    public void A_script_that_waits_for_its_answers_is_only_slowed_and_a_flood_is_refused()
    {
        var pace = new RequestPace(_wallClock);
        Task Ask(string token) => pace.WaitAsync(new Caller(token, null, new Grant(Role.Viewer)), new DefaultHttpContext());
        for (var request = 0; request < 3 * RequestPace.Burst; request++)
        {
            Assert.Equal(request < RequestPace.Burst, Ask("script").IsCompleted);
            _wallClock.Advance(request < RequestPace.Burst ? TimeSpan.Zero : RequestPace.Interval);
        }

        Assert.All(Enumerable.Range(0, RequestPace.MostWaiting), _ => Assert.False(Ask("script").IsCompleted));
        Assert.Equal(429, Assert.Throws<ProblemException>(() => Ask("script").IsCompleted).Status);
        Assert.True(Ask("another").IsCompleted);
    }

    [Fact]
    public async Task Wrong_tokens_are_slowed_and_a_right_one_from_the_same_address_is_not()
    {
        await using var shore = await StartAsync(new AccessOptions { WallClock = _wallClock });
        var guesser = shore.Client("guess");
        for (var guess = 0; guess < Guesses.Free; guess++)
        {
            // Nobody is believed about their address, as there is no proxy.
            await guesser.SendAsync(new(HttpMethod.Get, "api/v1/fleet") { Headers = { { "X-Forwarded-For", $"192.0.2.{guess}" } } });
        }

        var (asking, signing) = (guesser.GetAsync("api/v1/fleet"), shore.Client().PostAsJsonAsync("auth/session", new { token = "guess" }));
        Assert.Equal([Guesses.Hold, Guesses.Hold], [await _wallClock.NextWaitAsync(), await _wallClock.NextWaitAsync()]);
        Assert.Equal(2, (await shore.GetAsync("fleet")).GetProperty("containers").GetInt32());
        _wallClock.Advance(Guesses.Hold);

        Assert.Equal(
            (HttpStatusCode.Unauthorized, HttpStatusCode.TooManyRequests), ((await asking).StatusCode, (await signing).StatusCode));
    }

    [Theory]
    [InlineData("api/v1/tokens", JsonBody.MostBytes, HttpStatusCode.RequestEntityTooLarge)]
    [InlineData("api/v1/users", JsonBody.MostBytes, HttpStatusCode.RequestEntityTooLarge)]
    [InlineData("auth/session", JsonBody.MostBytes, HttpStatusCode.RequestEntityTooLarge)]
    [InlineData("api/v1/tokens", 5000, HttpStatusCode.BadRequest)]
    public async Task A_body_that_is_too_large_or_too_deep_is_refused(string route, int depth, HttpStatusCode status)
    {
        await using var shore = await StartAsync();
        var body = new StringContent($"{{\"name\": {new string('[', depth)}", Encoding.UTF8, "application/json");

        Assert.Equal(status, (await shore.Client(await shore.Server.AddTokenAsync(Role.Admin)).PostAsync(route, body)).StatusCode);
    }
}

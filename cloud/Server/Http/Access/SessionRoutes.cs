using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;
using Reefer.Cloud.Core.Access;
using Reefer.Cloud.Core.Audit;
using Reefer.Cloud.Server.Limits;
using Reefer.Telemetry;

namespace Reefer.Cloud.Server.Http.Access;

/// <summary>Opens and closes the dashboard's sessions.</summary>
internal sealed class SessionRoutes(
    Credentials credentials, PasswordChecks passwords, Guesses guesses, RequestPace pace, ProviderSignIn? provider)
{
    public const string SignIn = "sign in";

    private const string Example = """{"username": "…", "password": "…"} or {"token": "…"}""";

    public void Map(IEndpointRouteBuilder app)
    {
        app.MapPost("/auth/session", OpenAsync).Accepts<SessionRequest>("application/json")
            .WithSummary("Trade a username and password, or a token, for the dashboard's cookie.");
        app.MapDelete("/auth/session", CloseAsync).WithSummary("End the cookie's session.");
        app.MapGet("/auth/methods", () => new SignInMethods(provider is not null))
            .WithSummary("Whether there is a provider to sign in at.");
        app.MapGet("/auth/oidc", ToProviderAsync).Produces(StatusCodes.Status302Found)
            .WithSummary("Send the browser to the provider, and after signing in there to the page that back names.");
    }

    private Task ToProviderAsync(string? back, HttpContext context) => provider?.BeginAsync(context, back)
        ?? throw new ProblemException(StatusCodes.Status404NotFound, "This server has no provider. Start it with --oidc-authority.");

    private async Task<NoContent> OpenAsync(HttpRequest request, CancellationToken cancellation)
    {
        var context = request.HttpContext;
        SessionCookie.RequireOwnOrigin(request);
        var (caller, session) = await JsonBody.ReadAsync<SessionRequest>(request, Example) switch
        {
            { Token: { } token, Username: null, Password: null } => await ByTokenAsync(context, token.Trim(), cancellation),
            { Token: null, Username: { } name, Password: { } password } => await ByPasswordAsync(context, name, password, cancellation),
            _ => throw new BadInputException($"The body is not understood. Send JSON like {Example}."),
        };
        await credentials.Audit.NoteAsync(context.ActorOf(caller), new Change(SignIn, caller.Id), Outcome.Done, null, cancellation);
        SessionCookie.Write(context, session);
        return TypedResults.NoContent();
    }

    private async Task<(Caller, string)> ByTokenAsync(HttpContext context, string token, CancellationToken cancellation)
    {
        if (await credentials.Tokens.CallerOfHashAsync(Secrets.Hash(token), cancellation) is { } caller)
        {
            await pace.WaitAsync(caller, context);
            return (caller, await credentials.Sessions.OpenForTokenAsync(token, cancellation));
        }

        throw await guesses.FailAsync(context.Connection.RemoteIpAddress, cancellation)
            ? Guard.Unauthorized(context.Response, "This server does not know the token. Make one with reefer token add.")
            : context.TooMany("This server does not know the token, and too many sign-ins from here have failed.", Guesses.Hold);
    }

    private async Task<(Caller, string)> ByPasswordAsync(HttpContext context, string name, string password, CancellationToken cancellation)
    {
        var user = await passwords.CheckAsync(context, name, password)
            ?? throw Guard.Unauthorized(context.Response, "The username or the password is wrong.");
        KnownBrowser.Remember(context, user);
        return (user.AsCaller(), await credentials.Sessions.OpenAsync(user, cancellation));
    }

    private async Task<NoContent> CloseAsync(HttpRequest request, CancellationToken cancellation)
    {
        SessionCookie.RequireOwnOrigin(request);
        if (SessionCookie.Read(request) is { } session && await credentials.Sessions.CallerOfAsync(session, cancellation) is { } caller)
        {
            await credentials.Sessions.CloseAsync(session, cancellation);
            var actor = request.HttpContext.ActorOf(caller);
            await credentials.Audit.NoteAsync(actor, new Change("sign out", caller.Id), Outcome.Done, null, cancellation);
        }

        SessionCookie.Delete(request.HttpContext);
        return TypedResults.NoContent();
    }

    private sealed record SessionRequest(string? Token = null, string? Username = null, string? Password = null);

    private sealed record SignInMethods(bool Oidc);
}

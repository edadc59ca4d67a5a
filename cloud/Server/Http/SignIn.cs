using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Reefer.Cloud.Core.Access;

namespace Reefer.Cloud.Server.Http;

/// <summary>Lets nobody under /api without a token or a session, and opens and closes the dashboard's sessions.</summary>
internal sealed class SignIn(Credentials credentials)
{
    private const string Bearer = "Bearer ";

    public void Map(IEndpointRouteBuilder app)
    {
        app.MapPost("/auth/session", OpenAsync).Accepts<SessionRequest>("application/json").Produces(StatusCodes.Status204NoContent)
            .WithSummary("Trade a token for the dashboard's cookie.");
        app.MapDelete("/auth/session", CloseAsync).Produces(StatusCodes.Status204NoContent).WithSummary("End the cookie's session.");
    }

    /// <summary>Goes by the path, so that a route cannot be left open by forgetting to mark it.</summary>
    public async Task GuardAsync(HttpContext context, RequestDelegate next)
    {
        if (context.Request.Path.StartsWithSegments("/api"))
        {
            context.Response.Headers.CacheControl = "no-store";
            context.Response.Headers.XContentTypeOptions = "nosniff";
            var role = await RoleOfAsync(context.Request)
                ?? throw Unauthorized(context.Response, "Send Authorization: Bearer TOKEN, with a token from reefer token add.");
            if (context.GetEndpoint()?.Metadata.GetMetadata<LeastRole>() is { Role: var least } && role < least)
            {
                throw new ProblemException(
                    StatusCodes.Status403Forbidden,
                    $"This needs the role {RoleNames.Of(least)} or above; the token has {RoleNames.Of(role)}.");
            }
        }

        await next(context);
    }

    private static ProblemException Unauthorized(HttpResponse response, string detail)
    {
        response.Headers.WWWAuthenticate = "Bearer";
        return new ProblemException(StatusCodes.Status401Unauthorized, detail);
    }

    // Browsers keep cookies by host alone, so two servers on one machine would sign each other's users out.
    private static string CookieName(HttpRequest request) => FormattableString.Invariant($"reefer_session{request.Host.Port:_0}");

    private static CookieOptions Cookie(HttpRequest request) => new()
    {
        HttpOnly = true,
        SameSite = SameSiteMode.Strict,
        Secure = request.IsHttps || request.Headers["X-Forwarded-Proto"] == "https",
    };

    // SameSite does not tell one port or subdomain from another. Browsers name the origin of every request that can change something.
    private static void RequireOwnOrigin(HttpRequest request)
    {
        var own = (request.Headers["Sec-Fetch-Site"].ToString(), request.Headers.Origin.ToString()) switch
        {
            ("", "") => true,
            ("", var origin) => Uri.TryCreate(origin, UriKind.Absolute, out var address)
                && address.Authority.Equals(request.Host.Value, StringComparison.OrdinalIgnoreCase),
            (var site, _) => site == "same-origin",
        };
        if (!own)
        {
            throw new ProblemException(StatusCodes.Status403Forbidden, "Only the dashboard's own pages may use its sign-in. Send a token.");
        }
    }

    private async Task<Role?> RoleOfAsync(HttpRequest request)
    {
        var cancellation = request.HttpContext.RequestAborted;
        if (request.Headers.Authorization.ToString() is var header && header.StartsWith(Bearer, StringComparison.OrdinalIgnoreCase))
        {
            return await credentials.RoleOfTokenAsync(header[Bearer.Length..].Trim(), cancellation);
        }

        if (request.Cookies[CookieName(request)] is not { } session)
        {
            return null;
        }

        if (!HttpMethods.IsGet(request.Method) && !HttpMethods.IsHead(request.Method))
        {
            RequireOwnOrigin(request);
        }

        return await credentials.RoleOfSessionAsync(session, cancellation);
    }

    private async Task<IResult> OpenAsync(HttpRequest request, HttpResponse response, CancellationToken cancellation)
    {
        RequireOwnOrigin(request);
        var body = await JsonBody.ReadAsync<SessionRequest>(request, "{\"token\": \"…\"}");
        var session = await credentials.OpenSessionAsync(body.Token.Trim(), cancellation)
            ?? throw Unauthorized(response, "This server does not know the token. Make one with reefer token add.");
        var cookie = Cookie(request);
        cookie.MaxAge = Credentials.SessionLife;
        response.Cookies.Append(CookieName(request), session, cookie);
        return Results.NoContent();
    }

    private async Task<IResult> CloseAsync(HttpRequest request, HttpResponse response, CancellationToken cancellation)
    {
        RequireOwnOrigin(request);
        if (request.Cookies[CookieName(request)] is { } session)
        {
            await credentials.CloseSessionAsync(session, cancellation);
        }

        response.Cookies.Delete(CookieName(request), Cookie(request));
        return Results.NoContent();
    }

    private sealed record SessionRequest(string Token);
}

/// <summary>Marks a route that a viewer may not use.</summary>
internal sealed record LeastRole(Role Role);

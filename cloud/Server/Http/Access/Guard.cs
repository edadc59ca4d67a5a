using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Reefer.Cloud.Core.Access;
using Reefer.Cloud.Server.Limits;

namespace Reefer.Cloud.Server.Http.Access;

/// <summary>Closes every route that does not say otherwise. Nothing under /api can say that it needs no sign-in.</summary>
internal sealed class Guard(Credentials credentials, Guesses guesses, RequestPace pace)
{
    private const string Bearer = "Bearer ";

    public static ProblemException Unauthorized(HttpResponse response, string detail)
    {
        response.Headers.WWWAuthenticate = "Bearer";
        return new ProblemException(StatusCodes.Status401Unauthorized, detail);
    }

    public async Task IdentifyAsync(HttpContext context, RequestDelegate next)
    {
        if (context.Request.Path.StartsWithSegments("/api"))
        {
            await RequireCallerAsync(context);
        }

        await next(context);
    }

    public async Task AuthorizeAsync(HttpContext context, RequestDelegate next)
    {
        // Any other endpoint is routing's own 405 or 415.
        if (context.GetEndpoint() is RouteEndpoint { Metadata: var route }
            && (context.FindCaller() is not null || route.GetMetadata<IAllowAnonymous>() is null))
        {
            var role = (context.FindCaller() ?? await RequireCallerAsync(context)).Grant.Role;
            var least = LeastRole.Of(route, context.Request.OnlyReads());
            if (role < least)
            {
                throw new ProblemException(
                    StatusCodes.Status403Forbidden, $"This needs the role {RoleNames.Of(least)} or above; you have {RoleNames.Of(role)}.");
            }
        }

        await next(context);
    }

    private async Task<Caller> RequireCallerAsync(HttpContext context)
    {
        context.Response.Headers.CacheControl = "no-store";
        context.Response.Headers.XContentTypeOptions = "nosniff";
        var caller = await CallerOfAsync(context.Request, context.RequestAborted)
            ?? throw Unauthorized(context.Response, "Send Authorization: Bearer TOKEN, with a token from reefer token add.");
        await pace.WaitAsync(caller, context);
        context.Features.Set(caller);
        return caller;
    }

    private async Task<Caller?> CallerOfAsync(HttpRequest request, CancellationToken cancellation)
    {
        if (request.Headers.Authorization.ToString() is var header && header.StartsWith(Bearer, StringComparison.OrdinalIgnoreCase))
        {
            var caller = await credentials.Tokens.CallerOfHashAsync(Secrets.Hash(header[Bearer.Length..].Trim()), cancellation);
            await (caller is null ? guesses.FailAsync(request.HttpContext.Connection.RemoteIpAddress, cancellation) : Task.CompletedTask);
            return caller;
        }

        if (SessionCookie.Read(request) is not { } session)
        {
            return null;
        }

        if (!request.OnlyReads())
        {
            SessionCookie.RequireOwnOrigin(request);
        }

        return await credentials.Sessions.CallerOfAsync(session, cancellation);
    }
}

using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;
using Reefer.Cloud.Core.Access;

namespace Reefer.Cloud.Server.Http.Access;

/// <summary>The caller's own account.</summary>
internal sealed class AccountRoutes(Credentials credentials, PasswordChecks passwords)
{
    public void Map(IEndpointRouteBuilder api)
    {
        var own = api.MapGroup("").WithMetadata(new LeastRole(Role.Customer));
        own.MapGet("/me", Me).WithSummary("Who the caller is, and with what role.");
        own.MapPut("/me/password", ChangePasswordAsync).Accepts<PasswordChange>("application/json").WithMetadata(new SecretBody())
            .WithSummary("Change one's own password. Every other session of the user ends.");
    }

    private static CallerView Me(HttpRequest request)
    {
        var caller = request.HttpContext.GetCaller();
        return new CallerView(caller.Id, caller.Name ?? caller.UserName, caller.Grant.Role, caller.Grant.Customer);
    }

    private async Task<NoContent> ChangePasswordAsync(HttpRequest request, CancellationToken cancellation)
    {
        var (context, caller) = (request.HttpContext, request.HttpContext.GetCaller());
        context.Describe(caller.Id);
        var change = await JsonBody.ReadAsync<PasswordChange>(request, """{"current": "…", "new": "…"}""");
        if (caller.UserName is not { } name || await credentials.Users.FindAsync(name, cancellation) is not { Password: not null })
        {
            throw new ProblemException(
                StatusCodes.Status409Conflict, "You have not signed in with a password, so there is none to change.");
        }

        _ = await passwords.CheckAsync(context, name, change.Current)
            ?? throw new ProblemException(StatusCodes.Status403Forbidden, "The current password is wrong.");
        var user = (await credentials.Users.ChangeAsync(name, new UserChange(Password: change.New), cancellation))!;
        SessionCookie.Write(context, await credentials.Sessions.OpenAsync(user, cancellation));
        KnownBrowser.Remember(context, user);
        return TypedResults.NoContent();
    }

    private sealed record CallerView(string Id, string? Name, Role Role, string? Customer);

    private sealed record PasswordChange(string Current, string New);
}

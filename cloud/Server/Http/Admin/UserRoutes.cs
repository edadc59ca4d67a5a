using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;
using Reefer.Cloud.Core.Access;
using Reefer.Cloud.Server.Http.Access;
using Reefer.Telemetry;

namespace Reefer.Cloud.Server.Http.Admin;

internal sealed class UserRoutes(Users users)
{
    public void Map(IEndpointRouteBuilder admin)
    {
        admin.MapGet("/users", ListAsync).WithSummary("The users by name: local accounts, and those who have signed in at the provider.");
        admin.MapPost("/users", AddAsync).Accepts<NewUser>("application/json").WithMetadata(new SecretBody())
            .WithSummary("Add a local account. Without a password, one is drawn and shown only this once.");
        admin.MapPatch("/users/{name}", ChangeAsync).Accepts<UserChange>("application/json", "application/merge-patch+json")
            .WithMetadata(new SecretBody())
            .WithSummary("Change a user's role, customer or password, or with revoked false let them in again.");
        admin.MapDelete("/users/{name}", RevokeAsync).WithSummary("Revoke a user, and end their sessions.");
    }

    private async Task<Page<ListedUser>> ListAsync(string? limit, string? cursor, CancellationToken cancellation)
    {
        var most = Page.Limit(limit);
        return Page.Of(await users.ListAsync(Page.Key(cursor), most + 1, cancellation), most, user => user.Name);
    }

    private async Task<Created<IssuedUser>> AddAsync(HttpRequest request, CancellationToken cancellation)
    {
        var asked = await JsonBody.ReadAsync<NewUser>(request, """{"name": "dispatch", "role": "operator", "password": "…"}""");
        request.HttpContext.Describe(Caller.IdOfUser(Users.Plain(asked.Name)), new Grant(asked.Role, asked.Customer));
        var drawn = asked.Password is null ? Secrets.New() : null;
        var user = await users.AddAsync(asked.Name, Grant.Of(asked.Role, asked.Customer), asked.Password ?? drawn!, cancellation)
            ?? throw new ProblemException(StatusCodes.Status409Conflict, $"There is a user {Quoted.Text(asked.Name)}. PATCH changes one.");
        return TypedResults.Created("/api/v1/users", IssuedUser.Of(user, drawn));
    }

    private async Task<ListedUser> ChangeAsync(string name, HttpRequest request, CancellationToken cancellation) =>
        await MakeAsync(name, await JsonBody.ReadAsync<UserChange>(request, """{"role": "viewer"}"""), request, cancellation);

    private async Task<NoContent> RevokeAsync(string name, HttpRequest request, CancellationToken cancellation)
    {
        await MakeAsync(name, new UserChange(Revoked: true), request, cancellation);
        return TypedResults.NoContent();
    }

    private async Task<ListedUser> MakeAsync(string name, UserChange change, HttpRequest request, CancellationToken cancellation)
    {
        request.HttpContext.Describe(Caller.IdOfUser(Users.Plain(name)), change.WithoutSecret());
        return (await users.ChangeAsync(name, change, cancellation))?.Listed() ?? throw new ProblemException(
            StatusCodes.Status404NotFound, $"There is no user {Quoted.Text(name)}. GET /api/v1/users lists them.");
    }

    private sealed record NewUser(string Name, Role Role, string? Customer = null, string? Password = null);
}

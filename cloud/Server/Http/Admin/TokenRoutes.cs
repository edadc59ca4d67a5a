using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;
using Reefer.Cloud.Core.Access;
using Reefer.Cloud.Server.Http.Access;

namespace Reefer.Cloud.Server.Http.Admin;

internal sealed class TokenRoutes(Tokens tokens)
{
    public void Map(IEndpointRouteBuilder admin)
    {
        admin.MapGet("/tokens", ListAsync).WithSummary("The tokens, by id and without their secrets.");
        admin.MapPost("/tokens", AddAsync).Accepts<NewToken>("application/json").WithSummary("Issue a token. It is shown only this once.");
        admin.MapDelete("/tokens/{id:length(12)}", RevokeAsync).WithSummary("Revoke a token, and end the sessions that it opened.");
    }

    private async Task<Page<ListedToken>> ListAsync(string? limit, string? cursor, CancellationToken cancellation)
    {
        var most = Page.Limit(limit);
        return Page.Of(await tokens.ListAsync(Page.Key(cursor), most + 1, cancellation), most, token => token.Id);
    }

    private async Task<Created<IssuedToken>> AddAsync(HttpRequest request, CancellationToken cancellation)
    {
        var asked = await JsonBody.ReadAsync<NewToken>(request, """{"role": "viewer", "name": "Billing", "expires": "2030-01-01"}""");
        var token = await tokens.AddAsync(Grant.Of(asked.Role, asked.Customer), asked.Name, asked.Expires, cancellation);
        request.HttpContext.Describe(Caller.IdOfToken(token.Id));
        return TypedResults.Created("/api/v1/tokens", token);
    }

    private async Task<NoContent> RevokeAsync(string id, HttpRequest request, CancellationToken cancellation)
    {
        var revoked = await tokens.RevokeAsync(id.ToLowerInvariant(), cancellation)
            ?? throw new ProblemException(StatusCodes.Status404NotFound, "No token has this id. GET /api/v1/tokens lists them.");
        request.HttpContext.Describe(Caller.IdOfToken(revoked.Id), revoked);
        return TypedResults.NoContent();
    }

    private sealed record NewToken(Role Role, string? Customer = null, string? Name = null, DateTimeOffset? Expires = null);
}

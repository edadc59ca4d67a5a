using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;
using Reefer.Cloud.Core.Access;
using Reefer.Cloud.Server.Http.Access;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Server.Http.Admin;

internal sealed class DeviceRoutes(Devices devices)
{
    public void Map(IEndpointRouteBuilder admin)
    {
        admin.MapGet("/devices", ListAsync).WithSummary("The units that have a password or are revoked, by number.");
        admin.MapPost("/devices", AddAsync).Accepts<NewDevice>("application/json")
            .WithSummary("Enrol a container, or with replace give it a new password. The password is shown only this once.");
        admin.MapDelete("/devices/{id}", RevokeAsync).WithSummary("Revoke a unit's password and certificates, and end its connections.");
    }

    private async Task<Page<ListedDevice>> ListAsync(string? limit, string? cursor, CancellationToken cancellation)
    {
        var most = Page.Limit(limit);
        return Page.Of(await devices.ListAsync(Page.Key(cursor), most + 1, cancellation), most, device => device.Container);
    }

    private async Task<Created<DeviceCredentials>> AddAsync(HttpRequest request, CancellationToken cancellation)
    {
        var asked = await JsonBody.ReadAsync<NewDevice>(request, """{"container": "CSQU3054383", "replace": false}""");
        var container = ContainerNumber.Parse(asked.Container);
        request.HttpContext.Describe(container.Value);
        var device = DeviceCredentials.New(container);
        return await devices.TryAddAsync(container, device.Password, asked.Replace, cancellation)
            ? TypedResults.Created($"/api/v1/containers/{container}", device)
            : throw new ProblemException(
                StatusCodes.Status409Conflict, $"{container} has a password already, or is revoked. Send \"replace\": true for a new one.");
    }

    private async Task<NoContent> RevokeAsync(string id, CancellationToken cancellation)
    {
        var container = ContainerNumber.Parse(id);
        return await devices.RevokeAsync(container, cancellation) is not null
            ? TypedResults.NoContent()
            : throw new ProblemException(StatusCodes.Status404NotFound, $"{container} is not in this fleet.");
    }

    private sealed record NewDevice(string Container, bool Replace = false);
}

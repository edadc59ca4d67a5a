using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Reefer.Cloud.Core.Access;

namespace Reefer.Cloud.Server.Http.Customers;

/// <summary>Marks the handler that customers get.</summary>
internal sealed record ForCustomers;

internal static class CustomerConventions
{
    /// <summary>Makes these the second handlers of their routes. The description shows the first.</summary>
    public static T OnlyForCustomers<T>(this T routes)
        where T : IEndpointConventionBuilder =>
        routes.WithMetadata(new ForCustomers(), new LeastRole(Role.Customer)).ExcludeFromDescription();
}

using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Routing.Matching;
using Reefer.Cloud.Core.Access;
using Reefer.Cloud.Server.Http.Access;

namespace Reefer.Cloud.Server.Http.Customers;

/// <summary>
/// Where a route has a second handler for customers, gives that to them and the first to everybody else. A customer therefore never runs
/// code that reads the whole fleet, and what such code learns to do later cannot leak.
/// </summary>
internal sealed class CustomerRouting : MatcherPolicy, IEndpointSelectorPolicy
{
    public override int Order => 0;

    public bool AppliesToEndpoints(IReadOnlyList<Endpoint> endpoints) => endpoints.Any(IsForCustomers);

    public Task ApplyAsync(HttpContext httpContext, CandidateSet candidates)
    {
        var valid = Enumerable.Range(0, candidates.Count).Where(candidates.IsValidCandidate).ToList();
        var theirs = httpContext.FindCaller()?.Grant.Role == Role.Customer && valid.Exists(one => IsForCustomers(candidates[one].Endpoint));
        valid.ForEach(one => candidates.SetValidity(one, IsForCustomers(candidates[one].Endpoint) == theirs));
        return Task.CompletedTask;
    }

    private static bool IsForCustomers(Endpoint endpoint) => endpoint.Metadata.GetMetadata<ForCustomers>() is not null;
}

using Reefer.Cloud.Core.Customers;
using Reefer.Cloud.Core.Fleet;
using Reefer.Diagnostics.Inspections;

namespace Reefer.Cloud.Server.Http;

/// <summary>The parameters by which a list of containers is narrowed.</summary>
internal static class FleetFilter
{
    public static FleetQuery Of(string? search, string? health, string? verdict) =>
        new(search, Query.Choice<Health>(nameof(health), health), Query.Choice<Verdict>(nameof(verdict), verdict));

    /// <summary>A customer's list is at hand, and has no verdicts.</summary>
    public static Func<ConsignmentState, bool> OfCustomer(string? search, string? health)
    {
        var (matches, wanted) = (FleetSearch.Matcher(search), Query.Choice<Health>(nameof(health), health));
        return one => matches(one.Container) && one.Health == (wanted ?? one.Health);
    }
}

using Reefer.Cloud.Core.Fleet;
using Reefer.Diagnostics.Inspections;

namespace Reefer.Cloud.Server.Http;

/// <summary>The parameters by which a list of containers is narrowed.</summary>
internal static class FleetFilter
{
    public static FleetQuery Of(string? search, string? health, string? verdict) =>
        new(search, Query.Choice<Health>(nameof(health), health), Query.Choice<Verdict>(nameof(verdict), verdict));
}

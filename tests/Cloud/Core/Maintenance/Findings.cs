using Reefer.Cloud.Core;
using Reefer.Cloud.Core.Alerts;
using Reefer.Diagnostics.Findings;
using Reefer.Telemetry.Samples;
using static Reefer.Cloud.Tests.Storage.Contract.StoreContract;

namespace Reefer.Cloud.Tests.Core.Maintenance;

internal static class Findings
{
    /// <summary>Stores a sample of that minute, and a made-up diagnosis of it.</summary>
    public static async Task PutAsync(IStore store, ContainerNumber container, int minute, params Finding[] findings)
    {
        await store.Samples.AddAsync(container, Minutes(minute, 1), default);
        List<Alert> alerts = [.. findings.Select(finding => Alert.Of(container, finding, default))];
        await ConcludeAsync(store, container, result => result with { Findings = findings, ChangedAlerts = alerts });
    }
}

using Reefer.Cloud.Core.Alerts.Watching;
using Reefer.Diagnostics;

namespace Reefer.Cloud.Core.Diagnoses;

/// <summary>A container's twin and its watch for alerts. They see the same samples, and are cached, saved and restored as one.</summary>
internal sealed record WatchedTwin(Diagnosis Twin, AlertWatch Watch)
{
    /// <param name="through">The time of the last sample that they have seen.</param>
    public SavedDiagnosis Save(DateTimeOffset through) => SavedDiagnosis.Of(through, Twin.Save(), Watch.Save());
}

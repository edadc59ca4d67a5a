using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Core.Settings;

internal interface IDesiredStore
{
    /// <summary>An empty state for a container that has been asked nothing.</summary>
    Task<DesiredState> ReadAsync(ContainerNumber container, CancellationToken cancellation);

    /// <summary>
    /// Replaces the state with what <paramref name="change"/> makes of it, with no other change in between. A store may call it again
    /// after a conflict, so it has no effects of its own.
    /// </summary>
    /// <returns>The new state; null when <paramref name="change"/> gave null and nothing was written.</returns>
    Task<DesiredState?> UpdateAsync(ContainerNumber container, Func<DesiredState, DesiredState?> change, CancellationToken cancellation);
}

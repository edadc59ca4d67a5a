using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Core;

/// <summary>What a job needs of the host that decides when work runs.</summary>
internal interface IWorkHost
{
    /// <summary>Runs the action while nothing else changes the container's settings. It is not reentrant.</summary>
    Task InTurnAsync(ContainerNumber container, Func<Task> action, CancellationToken cancellation);

    /// <summary>Has the container's backlog diagnosed, without waiting for that.</summary>
    Task AskDiagnosisAsync(ContainerNumber container, CancellationToken cancellation);
}

using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Core.Diagnoses;

/// <summary>Another worker has written the container's diagnosis since its backlog was read. Nothing was written.</summary>
internal sealed class DiagnosisConflictException(ContainerNumber container) : Exception($"Another worker is diagnosing {container}.");

namespace Reefer.Cloud.Core.Maintenance;

/// <summary>A change that the job, as it now is, does not allow.</summary>
internal sealed class JobConflictException(string message) : Exception(message);

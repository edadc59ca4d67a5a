namespace Reefer.Telemetry;

/// <summary>
/// Input that cannot be used. The message is shown as it is, so it names the place, the cause and the way out.
/// </summary>
internal sealed class BadInputException(string message, Exception? cause = null) : Exception(message, cause);

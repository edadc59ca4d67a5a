using Reefer.Telemetry.Files;

namespace Reefer.Telemetry;

/// <summary>
/// Input that cannot be used. The message is shown as it is, so it names the place, the cause and the way out.
/// </summary>
internal sealed class BadInputException(string message, Exception? cause = null) : Exception(message, cause)
{
    /// <summary>The option that is the way out, if one is, so that a form can point at it.</summary>
    public FileOption? Option { get; private set; }

    public BadInputException SettledBy(FileOption option)
    {
        Option = option;
        return this;
    }
}

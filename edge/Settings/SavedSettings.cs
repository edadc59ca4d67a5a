using Reefer.Telemetry.Messages;

namespace Reefer.Edge.Settings;

/// <summary>What the agent remembers of the shore's messages. It is stored as JSON, under the version of the agent's file.</summary>
/// <param name="ConfiguredSetpointC">The configuration's set point when this was saved, which shows whether it has been edited.</param>
internal sealed record SavedSettings(double ConfiguredSetpointC)
{
    /// <summary>The shore's set point, if it has sent one.</summary>
    public double? SetpointC { get; init; }

    public Forecast? Forecast { get; init; }

    /// <summary>The answer to the highest version so far.</summary>
    public Reported? Answer { get; init; }

    /// <summary>The <see cref="DesiredMessage.Digest"/> of the message that was answered.</summary>
    public string? Digest { get; init; }
}

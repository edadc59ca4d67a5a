using System.Text.Json.Serialization;
using Reefer.Diagnostics.Findings;

namespace Reefer.Cloud.Core.Notifications.Sending;

/// <summary>One message for one destination, and what has become of it.</summary>
/// <param name="Id">The same at every try, so that a receiver can tell a repeat.</param>
internal sealed record Delivery(string Id, string Destination, string DestinationName, Notice Notice)
{
    public DeliveryState State { get; init; }

    public int Tries { get; init; }

    public DateTimeOffset? LastTry { get; init; }

    /// <summary>Null unless it is waiting after a try that failed.</summary>
    public DateTimeOffset? NextTry { get; init; }

    /// <summary>Why the last try failed.</summary>
    public string? Problem { get; init; }
}

[JsonConverter(typeof(KebabNames<DeliveryState>))]
internal enum DeliveryState
{
    Waiting,
    Delivered,

    /// <summary>It was refused for good, or is too old to be tried again.</summary>
    Failed,
}

/// <summary>A try that failed. Its message is for the delivery log, and holds no secret.</summary>
internal sealed class DeliveryException(string message, Exception? cause = null) : Exception(message, cause)
{
    /// <summary>Whether another try would end the same way.</summary>
    public bool IsFinal { get; init; }

    /// <summary>How long the receiver has asked to be left alone.</summary>
    public TimeSpan? RetryAfter { get; init; }
}

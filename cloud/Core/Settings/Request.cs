using System.Text.Json.Serialization;
using Reefer.Telemetry.Messages;

namespace Reefer.Cloud.Core.Settings;

/// <summary>A message that the shore sent to a unit, and what the unit said to it.</summary>
/// <param name="Message">Its version is 0 while it waits for its first turn.</param>
internal sealed record Request(Desired Message, DateTimeOffset Sent, Reported? Answer = null)
{
    public RequestStatus StatusAt(DateTimeOffset now) => Answer switch
    {
        { Applied: true } => RequestStatus.Applied,
        { Applied: false } => RequestStatus.Refused,
        null => now > Message.Expires ? RequestStatus.Expired : RequestStatus.Pending,
    };

    /// <summary>The first answer stands, unless a unit applies what it had refused: operators must see what is in force.</summary>
    public bool Takes(Reported answer) =>
        answer.Version > 0 && answer.Version == Message.Version && (Answer is null || (answer.Applied && !Answer.Applied));
}

[JsonConverter(typeof(SnakeNames<RequestStatus>))]
internal enum RequestStatus
{
    Pending,
    Applied,
    Refused,

    /// <summary>No answer came in time. One that comes later still counts.</summary>
    Expired,
}

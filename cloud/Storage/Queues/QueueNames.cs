namespace Reefer.Cloud.Storage.Queues;

/// <summary>Each follows the account's prefix and a hyphen.</summary>
internal static class QueueNames
{
    /// <summary>What units publish, as Event Grid routes it.</summary>
    public const string Inbox = "inbox";

    /// <summary><see cref="WorkItem"/>s.</summary>
    public const string Work = "work";

    public static IReadOnlyList<string> All { get; } = [Inbox, Work];

    /// <summary>The Functions host uses the same name for a message that kills its worker.</summary>
    public static string PoisonOf(string queue) => queue + "-poison";
}

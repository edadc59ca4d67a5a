using Reefer.Edge.Outboxes;

namespace Reefer.Edge.Configuration;

/// <summary>The keys of a configuration that say where the agent keeps its data.</summary>
internal static class OutboxConfig
{
    public static string[] Keys { get; } = ["data"];

    public static OutboxOptions Read(ConfigSection root) => new(root.Text("data", root.Locate));
}

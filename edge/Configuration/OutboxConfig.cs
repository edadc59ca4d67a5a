using Reefer.Edge.Outboxes;

namespace Reefer.Edge.Configuration;

/// <summary>The keys of a configuration that say where the agent keeps its data.</summary>
internal static class OutboxConfig
{
    public static string[] Keys { get; } = ["data", "outbox_mb"];

    public static OutboxOptions Read(ConfigSection root)
    {
        var options = new OutboxOptions(root.Text("data", root.Locate));
        return root.Has("outbox_mb") ? options with { MostBytes = root.Whole("outbox_mb", 4, 4096) * 1024L * 1024 } : options;
    }
}

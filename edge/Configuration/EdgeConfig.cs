using Reefer.Control;
using Reefer.Edge.Cycle;
using Reefer.Edge.Panel;
using Reefer.Edge.Settings;
using Reefer.Models.Profiles;
using Reefer.Telemetry;
using Reefer.Telemetry.Samples;

namespace Reefer.Edge.Configuration;

/// <summary>The agent's configuration file. A path in it counts from the file's own folder.</summary>
/// <param name="Panel">Null for none.</param>
internal sealed record EdgeConfig(AgentOptions Agent, DriverConfig Driver, PanelOptions? Panel)
{
    private const int Version = 1;
    private const int MostKb = 64;

    /// <exception cref="BadInputException">The file cannot be read, or a key is wrong, missing or unknown.</exception>
    public static EdgeConfig Load(string path, DateTimeOffset now)
    {
        var root = new ConfigSection(JsonFile.ReadObject(path, "configuration", MostKb), path);
        root.AllowVersions(Version);
        root.AllowOnly(
        [
            "version", "container",
            .. UplinkConfig.Keys,
            .. OutboxConfig.Keys,
            "setpoint_c", "mode", "controller", "profile", "batch_interval_s", "panel", "driver",
        ]);
        var container = root.Text("container", ContainerNumber.Parse);
        var uplink = UplinkConfig.Read(root);
        var setpointC = root.Number("setpoint_c", Setpoint.MinimumC, Setpoint.MaximumC);
        var defaults = new AgentOptions(container, setpointC, uplink, OutboxConfig.Read(root));
        var profile = root.Has("profile")
            ? root.Text("profile", name => UnitProfiles.Named(name) ?? ProfileFile.LoadAny(root.Locate(name)))
            : defaults.Profile;
        var isSimulated = root.Section("driver").Text("kind") == "simulated";
        var agent = defaults with
        {
            Mode = root.Has("mode") ? root.Text("mode", ModeNames.Parse) : isSimulated ? Mode.Control : Mode.Monitor,
            Controller = root.Has("controller") ? root.Text("controller", name => UnitControllers.Choose(profile, name)) : null,
            Profile = profile,
            BatchInterval = root.Has("batch_interval_s")
                ? TimeSpan.FromSeconds(root.Whole("batch_interval_s", 60, 86_400))
                : defaults.BatchInterval,
        };
        if (ProfileRules.ModeProblem(agent.Mode, isSimulated, profile) is { } problem)
        {
            throw root.Wrong("mode", problem);
        }

        var panel = root.Has("panel") ? PanelConfig.Read(root.Section("panel")) : null;
        return new EdgeConfig(agent, DriverConfig.Read(root.Section("driver"), agent, now), panel);
    }
}

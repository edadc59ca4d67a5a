using System.Net;
using Reefer.Cli.Shell;
using Reefer.Control;
using Reefer.Edge;
using Reefer.Edge.Outboxes;
using Reefer.Edge.Uplinks;
using Reefer.Models.Profiles;
using Reefer.Models.Simulation;
using Reefer.Telemetry;
using Reefer.Telemetry.Samples;

namespace Reefer.Cli.Edge;

/// <summary>The configuration file of <c>reefer edge</c>. A path in it counts from the file's own folder.</summary>
/// <param name="Scenario">The voyage of the simulated unit.</param>
/// <param name="Panel">Where the local panel listens; null for none.</param>
internal sealed record EdgeConfig(AgentOptions Agent, Scenario Scenario, IPEndPoint? Panel)
{
    private const int Version = 1;
    private const int MostKb = 64;
    private const int MqttPort = 1883;

    /// <exception cref="BadInputException">The file cannot be read, or a key is wrong, missing or unknown.</exception>
    public static EdgeConfig Load(string path, DateTimeOffset now)
    {
        var root = new ConfigSection(JsonFile.ReadObject(path, "configuration", MostKb), path);
        if (root.Whole("version", 1, int.MaxValue) > Version)
        {
            throw root.Wrong("version", $"This release reads version {Version}. Upgrade reefer.");
        }

        root.AllowOnly(
            "version", "container", "broker", "username", "password", "data", "setpoint_c", "controller", "profile", "batch_interval_s",
            "panel", "driver");
        var folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        string Located(string name) => name.Contains('\0', StringComparison.Ordinal)
            ? throw new BadInputException("It is not a path.")
            : Path.GetFullPath(name, folder);

        var container = root.Text("container", ContainerNumber.Parse);
        var broker = root.Text("broker", ParseBroker);
        var uplink = new UplinkOptions(broker.DnsSafeHost, broker.IsDefaultPort ? MqttPort : broker.Port, root.Text("password"))
        {
            Username = root.Has("username") ? root.Text("username") : null,
        };
        var setpointC = root.Number("setpoint_c", Setpoint.MinimumC, Setpoint.MaximumC);
        var defaults = new AgentOptions(container, setpointC, uplink, new OutboxOptions(root.Text("data", Located)));
        var agent = defaults with
        {
            Controller = root.Has("controller") ? root.Text("controller", ControllerNames.Parse) : defaults.Controller,
            Profile = root.Has("profile")
                ? root.Text("profile", name => UnitProfile.Named(name) ?? ProfileFile.Load(Located(name)))
                : defaults.Profile,
            BatchInterval = root.Has("batch_interval_s")
                ? TimeSpan.FromSeconds(root.Whole("batch_interval_s", 60, 86_400))
                : defaults.BatchInterval,
        };
        var panel = root.Has("panel") ? ReadPanel(root.Section("panel")) : null;
        return new EdgeConfig(agent, SimulatedDriverConfig.Read(root.Section("driver"), agent, now, Located), panel);
    }

    private static IPEndPoint ReadPanel(ConfigSection panel)
    {
        static IPAddress ParseAddress(string text) =>
            IPAddress.TryParse(text, out var address) && (text.Contains(':') || $"{address}" == text)
                ? address
                : throw new BadInputException("It must be an IP address of this machine, like 192.168.4.1, or 0.0.0.0 for all of them.");

        panel.AllowOnly("port", "listen");
        var listen = panel.Has("listen") ? panel.Text("listen", ParseAddress) : IPAddress.Loopback;
        return new IPEndPoint(listen, panel.Whole("port", 0, IPEndPoint.MaxPort));
    }

    // The text is not repeated in the message, as it may hold a password.
    private static Uri ParseBroker(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var url)
        && url is { Scheme: "mqtt", Host.Length: > 0, Port: not 0, UserInfo: "", PathAndQuery: "/", Fragment: "" }
            ? url
            : throw new BadInputException("It must be mqtt://HOST:PORT and no more, like mqtt://127.0.0.1:1883. TLS is not supported.");
}

using System.Text.Json;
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
internal sealed record EdgeConfig(AgentOptions Agent, Scenario Scenario)
{
    private const int Version = 1;
    private const int MostBytes = 64 * 1024;
    private const int MqttPort = 1883;

    /// <exception cref="BadInputException">The file cannot be read, or a key is wrong, missing or unknown.</exception>
    public static EdgeConfig Load(string path, DateTimeOffset now)
    {
        var root = new ConfigSection(ReadObject(path), path);
        if (root.Whole("version", 1, int.MaxValue) > Version)
        {
            throw root.Wrong("version", $"This release reads version {Version}. Upgrade reefer.");
        }

        root.AllowOnly(
            "version", "container", "broker", "username", "password", "data", "setpoint_c", "controller", "profile", "batch_interval_s",
            "driver");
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
        return new EdgeConfig(agent, SimulatedDriverConfig.Read(root.Section("driver"), agent, now, Located));
    }

    // The text is not repeated in the message, as it may hold a password.
    private static Uri ParseBroker(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var url)
        && url is { Scheme: "mqtt", Host.Length: > 0, Port: not 0, UserInfo: "", PathAndQuery: "/", Fragment: "" }
            ? url
            : throw new BadInputException("It must be mqtt://HOST:PORT and no more, like mqtt://127.0.0.1:1883. TLS is not supported.");

    private static JsonElement ReadObject(string path)
    {
        try
        {
            using var reader = new StreamReader(path);
            var text = new char[MostBytes + 1];
            var length = reader.ReadBlock(text);
            if (length > MostBytes)
            {
                throw new BadInputException($"{path}: a configuration may be at most {MostBytes / 1024} KB.");
            }

            var forgiving = new JsonDocumentOptions { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true };
            var json = JsonElement.Parse(text.AsSpan(0, length), forgiving);

            // Writing it out finds an escape that is half a character, which would otherwise throw wherever it is first read.
            JsonSerializer.SerializeToUtf8Bytes(json);
            return json.ValueKind == JsonValueKind.Object
                ? json
                : throw new BadInputException($"{path}: a configuration must be a JSON object in braces.");
        }
        catch (JsonException problem)
        {
            var place = problem.LineNumber is { } line ? $"{path}, line {line + 1}" : path;
            throw new BadInputException($"{place}: this is not JSON, or is cut off. Look for a missing comma, quote or brace.", problem);
        }
        catch (Exception problem) when (problem is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause = problem switch
            {
                FileNotFoundException or DirectoryNotFoundException or ArgumentException => "There is no such file.",
                _ => Directory.Exists(path) ? "It is a folder." : problem.Message,
            };
            throw new BadInputException($"The configuration {path} cannot be read. {cause}", problem);
        }
    }
}

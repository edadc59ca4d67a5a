using System.Net;
using Reefer.Edge.Cycle;
using Reefer.Edge.Drivers.Lines;

namespace Reefer.Edge.Configuration;

/// <summary>
/// What a configuration would make the agent do, and what in it is allowed but unwise. It opens no port and writes nothing, so it can be
/// made beside a running agent.
/// </summary>
internal sealed record ConfigCheck(
    string Container, string Mode, string Unit, double SetpointC, string Broker, string Data, string? Panel, IReadOnlyList<string> Warnings)
{
    /// <exception cref="Telemetry.BadInputException">The agent would refuse the file.</exception>
    public static ConfigCheck Of(string path, DateTimeOffset now)
    {
        var config = EdgeConfig.Load(path, now);
        var (agent, driver, panel) = config;
        return new ConfigCheck(
            agent.Container.Value,
            ModeNames.Of(agent.Mode),
            driver.Description,
            agent.SetpointC,
            agent.Uplink.ToString(),
            agent.Outbox.Folder,
            panel is null ? null : $"{panel.Listen}, {(panel.Pin is null ? "without a PIN, so it only shows" : "with a PIN")}",
            [.. Doubts(config, path).OfType<string>()]);
    }

    public void Describe(TextWriter text)
    {
        text.WriteLine(FormattableString.Invariant($"""
            The configuration is good. Neither the unit nor the broker was tried.
            Container  {Container}
            Mode       {Mode}
            Unit       {Unit}
            Set point  {SetpointC} °C
            Broker     {Broker}
            Data       {Data}
            Panel      {Panel ?? "none"}
            """));
        foreach (var warning in Warnings)
        {
            text.WriteLine($"warning: {warning}");
        }
    }

    private static string?[] Doubts(EdgeConfig config, string path) =>
    [
        !OperatingSystem.IsWindows() && (File.GetUnixFileMode(path) & (UnixFileMode.OtherRead | UnixFileMode.OtherWrite)) != 0
            ? $"Every user may read {path}, with the secrets in it. Run chmod o-rw on it."
            : null,
        config.Driver is SimulatedDriverConfig ? "Key \"driver.kind\": The unit is simulated, and so are its samples." : null,
        config.Agent.Uplink is { Tls: null, Host: not "localhost" and var host }
            && !(IPAddress.TryParse(host, out var broker) && IPAddress.IsLoopback(broker))
            ? "Key \"broker\": Without mqtts://, the password and the shore's orders cross the network in the clear."
            : null,
        config.Driver is ModbusDriverConfig { Device.Line: SerialAddress { Device: var port } }
            && !OperatingSystem.IsWindows() && !File.Exists(port)
            ? $"Key \"driver.serial\": There is no {port} now."
            : null,
        File.Exists(config.Agent.Outbox.Folder) ? "Key \"data\": It is a file, and the agent needs a folder." : null,
        config.Panel is { Listen.Address: var address } && (address.Equals(IPAddress.Any) || address.Equals(IPAddress.IPv6Any))
            ? "Key \"panel.listen\": The panel can be read from every network of the gateway, the one to the shore included."
            : null,
        config.Panel is { Listen.Port: 0 } ? "Key \"panel.port\": With 0, the port is another at each start." : null,
    ];
}

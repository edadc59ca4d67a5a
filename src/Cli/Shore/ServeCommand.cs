using System.CommandLine;
using System.Globalization;
using System.Net;
using Reefer.Cli.Access;
using Reefer.Cli.Shell;
using Reefer.Cloud.Core.Retention;
using Reefer.Cloud.Server;
using Reefer.Cloud.Server.Http.Dcsa;
using Reefer.Edge.Hosting;
using Reefer.Telemetry;

namespace Reefer.Cli.Shore;

/// <summary><c>reefer serve</c>: runs the shore until it is told to stop.</summary>
internal static class ServeCommand
{
    public static Command Create()
    {
        var port = PortOption("--port", "the API and the dashboard", 8080);
        var mqttPort = PortOption("--mqtt-port", "the MQTT broker", 1883);
        var listen = new Option<string>("--listen")
        {
            Description = "The address to listen on; 0.0.0.0 for every interface.",
            HelpName = "ADDRESS",
            DefaultValueFactory = _ => "127.0.0.1",
        };
        var command = new Command("serve", "Run the shore: MQTT broker, store, diagnosis, API and dashboard.")
        {
            port, mqttPort, listen, Terminal.JsonOption,
        };
        var store = new StoreOptions(command);
        var functions = new Option<bool>("--functions")
        {
            Description = "With --store: serve only the API and the dashboard. The Azure functions have the broker and the jobs.",
        };
        command.Add(functions);
        var keepDays = new Option<string>("--keep-days")
        {
            Description = "Replace samples older than this by hourly roll-ups. Without it every sample is kept.",
            HelpName = "N",
        };
        command.Add(keepDays);
        var carrier = new Option<string>("--dcsa-carrier")
        {
            Description = "The carrier that DCSA events name as their publisher: a SCAC of four letters, or an SMDG code of three.",
            HelpName = "CODE",
        };
        command.Add(carrier);
        var broker = new BrokerOptions();
        broker.All.ToList().ForEach(command.Add);
        var access = new AccessOptionsBinding(command);
        var weather = new WeatherOptions();
        weather.AddTo(command);
        var alerts = new AlertOptions(command);
        command.SetAction((parsed, stop) =>
        {
            var options = new ServerOptions
            {
                DataFolder = store.Folder(parsed),
                Account = store.Account(parsed),
                BesideFunctions = parsed.GetValue(functions),
                KeepDays = parsed.GetValue(keepDays) is { } days ? RetentionJob.ParseDays(keepDays.Name, days) : null,
                Publisher = DcsaPublisher.Parse(carrier.Name, parsed.GetValue(carrier)),
                Port = parsed.GetValue(port),
                MqttPort = parsed.GetValue(mqttPort),
                Listen = Address(parsed.GetRequiredValue(listen)),
                Access = access.From(parsed),
                Weather = weather.Read(parsed),
                Sending = alerts.Read(parsed),
            };
            options = broker.Apply(parsed, options, hasPort: parsed.GetResult(mqttPort) is { Implicit: false });
            return StopSignals.HeedAsync(signalled => RunAsync(options, new Terminal(parsed), signalled), stop);
        });
        return command;
    }

    private static async Task<int> RunAsync(ServerOptions options, Terminal terminal, CancellationToken stop)
    {
        // Starting is brief, and a signal that comes during it is a clean stop like any other.
        using var log = new LineLog(terminal.Notes, options.Clock);
        await using var server = await ShoreServer.StartAsync(options with { Loggers = log }, CancellationToken.None);
        var ready = new Ready(
            server.HttpAddress.AbsoluteUri,
            options.BesideFunctions ? null
                : options.Broker?.ToString() ?? $"{(options.Tls is null ? "mqtt" : "mqtts")}://{server.MqttAddress}",
            server.HttpAddress.Port,
            options.BesideFunctions ? null : options.Broker?.Address.Port ?? server.MqttPort,
            options.Account?.ToString() ?? Path.GetFullPath(options.DataFolder));
        terminal.Result(ready, text =>
        {
            text.WriteLine($"Dashboard and API: {ready.Url}");
            text.WriteLine($"MQTT broker:       {ready.MqttUrl ?? "left to the functions"}");
            text.WriteLine($"{(options.Account is null ? "Data folder:" : "Tables:"),-19}{ready.Data}");
            var enrol = options is { Broker: null, BesideFunctions: false } ? "with `reefer device add`" : "at the broker";
            text.WriteLine($"Enrol a unit {enrol}, and sign in with a token from `reefer token add`. Stop with Ctrl+C.");
        });
        if (AccessOptionsBinding.Warning(options) is { } warning)
        {
            await terminal.Notes.WriteLineAsync($"warning: {warning}");
        }

        await Task.Delay(Timeout.InfiniteTimeSpan, TimeProvider.System, stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return 0;
    }

    private static Option<int> PortOption(string name, string use, int usual) => new(name)
    {
        Description = $"The port of {use}; 0 takes any free one.",
        HelpName = "P",
        DefaultValueFactory = _ => usual,
        CustomParser = argument =>
        {
            if (!ushort.TryParse(argument.Tokens[0].Value, NumberStyles.None, CultureInfo.InvariantCulture, out var port))
            {
                argument.AddError($"{name} {Quoted.Text(argument.Tokens[0].Value)} is not a port. Give a number from 0 to 65535.");
            }

            return port;
        },
    };

    internal static IPAddress Address(string text) =>
        text == "localhost" ? IPAddress.Loopback
        : IPAddress.TryParse(text, out var address) && IsWholeAddress(text) ? address
        : throw new BadInputException(
            $"--listen {Quoted.Text(text)} is not an IP address. Give one without a port, like 127.0.0.1 or 0.0.0.0.");

    // IPAddress would read "8080" as 0.0.31.144, and pass over the port in "[::1]:8080".
    private static bool IsWholeAddress(string text) => text.Contains(':') ? !text.Contains("]:") : text.Count(c => c == '.') == 3;

    private sealed record Ready(string Url, string? MqttUrl, int Port, int? MqttPort, string Data);
}

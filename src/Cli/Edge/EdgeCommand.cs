using System.CommandLine;
using Reefer.Cli.Shell;
using Reefer.Edge.Configuration;
using Reefer.Edge.Hosting;
using Reefer.Edge.Panel.Pins;
using Reefer.Telemetry;

namespace Reefer.Cli.Edge;

/// <summary><c>reefer edge</c>: runs one container's agent until it is told to stop, or checks its configuration.</summary>
internal static class EdgeCommand
{
    public static Command Create()
    {
        var config = new Option<string>("--config") { Description = "The configuration, in JSON.", HelpName = "FILE" };
        var check = new Option<bool>("--check") { Description = "Check the configuration, and start nothing." };
        var hashPin = new Option<bool>("--hash-pin") { Description = "Read a PIN from standard input, and print it for panel.pin_hash." };
        var stepped = new Option<bool>("--stepped") { Description = "For trials: take the time from standard input, one a line." };
        var command = new Command("edge", "Run the agent of one container: control its unit, and send its samples to the shore.")
        {
            config, check, hashPin, stepped, Terminal.JsonOption,
        };
        command.SetAction(async (parsed, stop) =>
        {
            var terminal = new Terminal(parsed);
            switch (parsed.GetValue(config), parsed.GetValue(check), parsed.GetValue(hashPin))
            {
                case (null, false, true):
                    var hash = PinHash.Read(Console.In).ToString();
                    terminal.Result(new { PinHash = hash }, text => text.WriteLine(hash));
                    break;
                case ({ } path, true, false):
                    var result = ConfigCheck.Of(path, TimeProvider.System.GetUtcNow());
                    terminal.Result(result, result.Describe);
                    break;
                case ({ } path, false, false):
                    if (await AgentHost.RunAsync(path, terminal.Notes, parsed.GetValue(stepped) ? terminal.Text : null, stop) is { } ran)
                    {
                        terminal.Result(ran, text => text.WriteLine(ran.Describe()));
                    }

                    break;
                default:
                    throw new BadInputException("Give --config FILE, or --hash-pin alone.");
            }
        });
        return command;
    }
}

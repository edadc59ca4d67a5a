using System.CommandLine;
using Reefer.Cli.Shell;
using Reefer.Gateway;

namespace Reefer.Cli.Edge;

/// <summary><c>reefer edge</c>: runs one container's agent until it is told to stop, or checks its configuration.</summary>
internal static class EdgeCommand
{
    public static Command Create()
    {
        var command = new Command("edge", "Run the agent of one container: control its unit, and send its samples to the shore.");
        AgentCommand.AddOptionsTo(command);
        command.Add(Terminal.JsonOption);
        command.SetAction(async (parsed, stop) =>
        {
            var terminal = new Terminal(parsed);
            if (await AgentCommand.RunAsync(parsed, terminal.Notes, terminal.Text, stop) is var (result, describe))
            {
                terminal.Result(result, describe);
            }
        });
        return command;
    }
}

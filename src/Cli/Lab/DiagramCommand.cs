using System.CommandLine;
using Reefer.Cli.Shell;
using Reefer.Models.Faults;
using Reefer.Models.Simulation;
using Reefer.Models.Weather;
using Reefer.Telemetry;

namespace Reefer.Cli.Lab;

/// <summary><c>reefer lab diagram</c>: the model's structure, read from the system that is simulated.</summary>
internal static class DiagramCommand
{
    private static readonly Option<string> Format =
        new("--format") { Description = "mermaid (the default), or dot for Graphviz.", HelpName = "NAME" };

    public static Command Create()
    {
        var command = new Command("diagram", "Print the model's components and their connections.") { Format, Terminal.JsonOption };
        command.SetAction(Run);
        return command;
    }

    private static void Run(ParseResult parsed)
    {
        // Every scenario has the same structure.
        var system = new Parts(new Scenario(default, SetpointC: 0, new DailySine(20, 0)), new FaultSizes([])).System;
        var format = parsed.GetValue(Format) ?? "mermaid";
        var lines = format.ToUpperInvariant() switch
        {
            "MERMAID" => new Diagram(system).Mermaid(),
            "DOT" => new Diagram(system).Dot(),
            _ => throw new BadInputException($"--format cannot be {Quoted.Text(format)}. Choose from mermaid, dot."),
        };
        var result = new
        {
            Components = system.Components.Select(part => new { part.Name, States = part.States.Select(state => state.Name) }),
            Connections = system.Connections.Select(port => new { Port = port.ToString(), Node = port.Target!.ToString(), port.Sends }),
        };
        new Terminal(parsed).Result(result, text => text.WriteLine(string.Join(text.NewLine, lines)));
    }
}

using System.CommandLine;
using Reefer.Edge.Configuration;
using Reefer.Edge.Hosting;
using Reefer.Edge.Panel.Pins;
using Reefer.Telemetry;

namespace Reefer.Gateway;

/// <summary>The agent's options and what they ask for. <c>reefer edge</c> compiles this file too, so the two never differ.</summary>
internal static class AgentCommand
{
    private static readonly Option<string> Config = new("--config") { Description = "The configuration, in JSON.", HelpName = "FILE" };
    private static readonly Option<bool> Check = new("--check") { Description = "Check the configuration, and start nothing." };

    private static readonly Option<bool> HashPin =
        new("--hash-pin") { Description = "Read a PIN from standard input, and print it for panel.pin_hash." };

    private static readonly Option<bool> Stepped =
        new("--stepped") { Description = "For trials: take the time from standard input, one a line." };

    public static void AddOptionsTo(Command command)
    {
        foreach (var option in (Option[])[Config, Check, HashPin, Stepped])
        {
            command.Add(option);
        }
    }

    /// <param name="notes">Takes the log.</param>
    /// <param name="steps">Takes the answer to each step.</param>
    /// <returns>The result for JSON and for a person; null if a stepped agent got no step.</returns>
    public static async Task<(object Result, Action<TextWriter> Describe)?> RunAsync(
        ParseResult parsed, TextWriter notes, TextWriter steps, CancellationToken stop)
    {
        switch (parsed.GetValue(Config), parsed.GetValue(Check), parsed.GetValue(HashPin))
        {
            case (null, false, true):
                var hash = PinHash.Read(Console.In).ToString();
                return (new { PinHash = hash }, text => text.WriteLine(hash));
            case ({ } path, true, false):
                var check = ConfigCheck.Of(path, TimeProvider.System.GetUtcNow());
                return (check, check.Describe);
            case ({ } path, false, false):
                return await AgentHost.RunAsync(path, notes, parsed.GetValue(Stepped) ? steps : null, stop) is { } ran
                    ? (ran, text => text.WriteLine(ran.Describe()))
                    : null;
            default:
                throw new BadInputException("Give --config FILE, or --hash-pin alone.");
        }
    }
}

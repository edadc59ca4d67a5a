using System.CommandLine;
using Reefer.Edge.Configuration;
using Reefer.Edge.Hosting;
using Reefer.Edge.Panel.Pins;
using Reefer.Telemetry;

// The agent alone, for a gateway. It does what `reefer edge` does, with the same exit codes.
var config = new Option<string>("--config") { Description = "The configuration, in JSON.", HelpName = "FILE" };
var check = new Option<bool>("--check") { Description = "Check the configuration, and start nothing." };
var hashPin = new Option<bool>("--hash-pin") { Description = "Read a PIN from standard input, and print it as panel.pin_hash takes it." };
var stepped = new Option<bool>("--stepped") { Description = "For trials: take the time from standard input, one a line." };
var root = new RootCommand("The Reefer Twin agent of one container.") { config, check, hashPin, stepped };
root.SetAction(async (parsed, stop) =>
{
    switch (parsed.GetValue(config), parsed.GetValue(check), parsed.GetValue(hashPin))
    {
        case (null, false, true):
            Console.WriteLine(PinHash.Read(Console.In));
            break;
        case ({ } path, true, false):
            ConfigCheck.Of(path, TimeProvider.System.GetUtcNow()).Describe(Console.Out);
            break;
        case ({ } path, false, false):
            var summary = await AgentHost.RunAsync(path, Console.Error, parsed.GetValue(stepped) ? Console.Out : null, stop);
            Console.WriteLine(summary?.Describe() ?? "Stopped before the first step.");
            break;
        default:
            throw new BadInputException("Give --config FILE, or --hash-pin alone.");
    }
});

try
{
    var invocation = new InvocationConfiguration
    {
        EnableDefaultExceptionHandler = false,
        ProcessTerminationTimeout = TimeSpan.FromSeconds(30),
    };
    var arguments = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
    return arguments.Action is System.CommandLine.Invocation.ParseErrorAction
        ? throw new BadInputException($"{arguments.Errors[0].Message} Add --help to see what can be given.")
        : await arguments.InvokeAsync(invocation);
}
catch (Exception problem)
{
    // Nobody can run a gateway at sea again with tracing on, so what is not the installer's mistake is logged in full.
    await Console.Error.WriteLineAsync($"reefer-edge: {(problem is BadInputException ? problem.Message : problem)}");
    return problem is BadInputException ? 2 : 1;
}

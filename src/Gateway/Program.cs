using System.CommandLine;
using Reefer.Gateway;
using Reefer.Telemetry;

// The agent alone, for a gateway. It does what `reefer edge` does, with the same exit codes.
var root = new RootCommand("The Reefer Twin agent of one container.");
AgentCommand.AddOptionsTo(root);
root.SetAction(async (parsed, stop) =>
{
    var describe = (await AgentCommand.RunAsync(parsed, Console.Error, Console.Out, stop))?.Describe
        ?? (text => text.WriteLine("Stopped before the first step."));
    describe(Console.Out);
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

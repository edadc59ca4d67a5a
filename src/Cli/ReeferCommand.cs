using System.CommandLine;
using Reefer.Cli.Access;
using Reefer.Cli.Demo;
using Reefer.Cli.Diagnose;
using Reefer.Cli.Edge;
using Reefer.Cli.Lab;
using Reefer.Cli.Report;
using Reefer.Cli.Shore;
using Reefer.Cli.Simulate;
using Reefer.Cli.Unit;
using Reefer.Telemetry;

namespace Reefer.Cli;

/// <summary>The <c>reefer</c> command: its subcommands, and the exit code for each way that one can end.</summary>
internal static class ReeferCommand
{
    private const int Failure = 1;
    private const int BadInput = 2;

    public static async Task<int> RunAsync(string[] arguments, TextWriter output, TextWriter error, CancellationToken cancellation)
    {
        var root = new RootCommand("Reefer Twin: telematics, control and fault detection for refrigerated containers.");
        foreach (var command in Subcommands())
        {
            root.Subcommands.Add(command);
        }

        // Without a replacer, an argument that starts with @ is an argument and not a file of further ones.
        var parsed = root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        var invocation = new InvocationConfiguration
        {
            Output = output,
            Error = error,
            EnableDefaultExceptionHandler = false,
            ProcessTerminationTimeout = TimeSpan.FromSeconds(30),
        };
        if (parsed.Errors.Count > 0 && parsed.Action is System.CommandLine.Invocation.ParseErrorAction)
        {
            var problem = parsed.UnmatchedTokens is [var stray, ..] ? $"{Quoted.Text(stray)} is not understood." : parsed.Errors[0].Message;
            await error.WriteLineAsync($"reefer: {problem} Add --help to see what can be given.");
            return BadInput;
        }

        try
        {
            return await parsed.InvokeAsync(invocation, cancellation);
        }
        catch (OperationCanceledException)
        {
            await error.WriteLineAsync("reefer: Stopped before the job was done.");
            return Failure;
        }
        catch (Exception problem)
        {
            var cause = problem is AggregateException several ? several.Flatten().InnerExceptions[0] : problem;
            var traced = Environment.GetEnvironmentVariable("REEFER_TRACE") == "1";
            await error.WriteLineAsync($"reefer: {(traced ? cause.ToString() : cause.Message)}");
            return cause is BadInputException ? BadInput : Failure;
        }
    }

    private static IEnumerable<Command> Subcommands() =>
    [
        DemoCommand.Create(),
        SimulateCommand.Create(),
        DiagnoseCommand.Create(),
        ReportCommand.Create(),
        ImportCommand.Create(),
        EdgeCommand.Create(),
        UnitCommand.Create(),
        ServeCommand.Create(),
        DeviceCommand.Create(),
        TokenCommand.Create(),
        UserCommand.Create(),
        AuditCommand.Create(),
        TripCommand.Create(),
        BackupCommands.Backup(),
        BackupCommands.Restore(),
        PoisonCommand.Create(),
        LabCommand.Create(),
    ];
}

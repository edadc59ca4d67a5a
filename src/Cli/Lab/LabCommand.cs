using System.CommandLine;
using Reefer.Cli.Lab.Allocate;
using Reefer.Cli.Lab.Compare;
using Reefer.Cli.Lab.Evaluate;
using Reefer.Cli.Lab.Identify;
using Reefer.Cli.Lab.Train;

namespace Reefer.Cli.Lab;

/// <summary><c>reefer lab</c>: the model on an engineer's bench.</summary>
internal static class LabCommand
{
    public static Command Create() => new("lab", "Examine the model: its refrigerant, capacity, dynamics and structure.")
    {
        PropsCommand.Create(),
        RateCommand.Create(),
        LinearizeCommand.Create(),
        ReduceCommand.Create(),
        AllocateCommand.Create(),
        TuneCommand.Create(),
        DiagramCommand.Create(),
        QpCommand.Create(),
        ProfileCommand.Create(),
        IdentifyCommand.Create(),
        EvaluateCommand.Create(),
        CompareCommand.Create(),
        TrainCommand.Create(),
    };
}

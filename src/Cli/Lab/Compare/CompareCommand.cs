using System.CommandLine;

namespace Reefer.Cli.Lab.Compare;

/// <summary><c>reefer lab compare</c>: studies that set controllers side by side.</summary>
internal static class CompareCommand
{
    public static Command Create() => new("compare", "Set controllers side by side in a study.")
    {
        ReeferStudyCommand.Create(),
        TruckStudyCommand.Create(),
        ZonesStudyCommand.Create(),
        LoopStudyCommand.Create(),
        AllocationStudyCommand.Create(),
    };
}

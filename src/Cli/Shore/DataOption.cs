using System.CommandLine;

namespace Reefer.Cli.Shore;

internal static class DataOption
{
    public static Option<string> Create() => new("--data")
    {
        Description = "The server's data folder. It is made if it is missing.",
        HelpName = "DIR",
        DefaultValueFactory = _ => "reefer-data",
    };
}

using System.CommandLine;
using Reefer.Telemetry;
using Reefer.Telemetry.Files;

namespace Reefer.Cli.Shell;

/// <summary>The options that say how to read a user's file, the same for every command that reads one.</summary>
internal static class ReadOptionsBinding
{
    private static readonly Option<string> DateOrderOption = new("--date-order")
    {
        Description = "The order of day, month and year in dates like 03/04/2026, where the file does not settle it.",
        HelpName = "dmy|mdy|ymd",
    };

    private static readonly Option<string> UnitOption = new("--unit")
    {
        Description = "The unit of the file's temperatures: Celsius or Fahrenheit. The default is what the file says, or else Celsius.",
        HelpName = "c|f",
    };

    private static readonly Option<string> ZoneOption = new("--zone")
    {
        Description = "The zone of times that name none, like Europe/Copenhagen or UTC-05:00. The default is the file's, or UTC.",
        HelpName = "ZONE",
    };

    private static readonly Option<string> PressureOption = new("--pressure")
    {
        Description = "Whether the file's pressures are over the atmosphere's, where it does not say. The default is absolute.",
        HelpName = "gauge|absolute",
    };

    private static readonly Option<string> SheetOption =
        new("--sheet") { Description = "The sheet of a workbook to read.", HelpName = "NAME" };

    private static readonly Option<string[]> ColumnOption = new("--column")
    {
        Description = "What a column holds, by name or number: \"Air 1=supply_c\", 5=suction_psig, Stamp=time, Spare=ignore. Repeatable.",
        HelpName = "COLUMN=MEANING",
    };

    public static void AddTo(Command command)
    {
        command.Options.Add(DateOrderOption);
        command.Options.Add(UnitOption);
        command.Options.Add(ZoneOption);
    }

    /// <summary>For a command that reads readings, which takes more than one that reads trips.</summary>
    public static void AddAllTo(Command command)
    {
        AddTo(command);
        command.Options.Add(PressureOption);
        command.Options.Add(SheetOption);
        command.Options.Add(ColumnOption);
    }

    /// <exception cref="BadInputException">A value is not one that its option takes.</exception>
    public static ReadOptions From(ParseResult parsed) => new ReadOptionText(
        parsed.GetValue(DateOrderOption),
        parsed.GetValue(UnitOption),
        parsed.GetValue(ZoneOption),
        parsed.GetValue(PressureOption),
        parsed.GetValue(SheetOption),
        parsed.GetValue(ColumnOption)).Parse();
}

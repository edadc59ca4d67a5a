using System.CommandLine;
using Reefer.Cli.Lab;
using Reefer.Cli.Shell;
using Reefer.Telemetry;

namespace Reefer.Cli.Access;

internal static class Listing
{
    /// <param name="what">In the plural.</param>
    public static void Print<T>(ParseResult parsed, string what, IReadOnlyList<T> items, string[] head, Func<T, object?[]> row) =>
        new Terminal(parsed).Result(new { Items = items }, text =>
        {
            if (items.Count == 0)
            {
                text.WriteLine($"There are no {what}.");
            }

            TextTable.Write(
                text, $"{char.ToUpperInvariant(what[0])}{what[1..]}: {items.Count}", head, items.Select(one => row(one).Select(Cell)));
        });

    // The audit trail holds what callers typed, which must not steer a terminal.
    private static string Cell(object? value) => value switch
    {
        DateTimeOffset time => IsoTime.Format(time.AddTicks(-(time.Ticks % TimeSpan.TicksPerSecond))),
        Enum name => name.ToString().ToLowerInvariant(),
        _ => Quoted.Line($"{value}"),
    };
}

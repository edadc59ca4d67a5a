namespace Reefer.Bench;

/// <summary>Prints a Markdown table, row by row as the results come.</summary>
internal static class Table
{
    public static void Head(params string[] names)
    {
        Console.WriteLine();
        Row(names);
        Row([.. names.Select(_ => "---")]);
    }

    public static void Row(params string[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");

    public static string Verdict(bool isMet) => isMet ? "met" : "missed";
}

namespace Reefer.Telemetry.Files.Tables;

/// <summary>A row's cells as text, whatever kind of file they came from.</summary>
/// <param name="Unterminated">The file ends in this row, without a line end.</param>
internal readonly record struct TableRow(long Line, string[] Cells, bool Unterminated = false)
{
    /// <summary>How many cells there are up to the last that is filled.</summary>
    public int Width => Array.FindLastIndex(Cells, cell => cell.Length > 0) + 1;

    /// <summary>Empty beyond the end of a short row.</summary>
    public string this[int column] => column < Cells.Length ? Cells[column] : "";
}

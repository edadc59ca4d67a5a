using Reefer.Cloud.Core.Diagnoses;
using Reefer.Diagnostics.Health;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Storage.Sqlite;

/// <summary>What sister units are compared by. A container's sisters are found by the index, without reading the fleet.</summary>
internal static class SummaryTable
{
    private const string Select = "SELECT container, summary FROM summaries WHERE chilled = ?2";

    // Digits sort before the colon.
    private const string Neighbours = $"""
        SELECT * FROM ({Select} AND container < ?1 AND container > substr(?1, 1, 4) ORDER BY container DESC LIMIT ?3)
        UNION ALL
        SELECT * FROM ({Select} AND container > ?1 AND container < substr(?1, 1, 4) || ':' ORDER BY container LIMIT ?3)
        """;

    private const string Upsert =
        "INSERT INTO summaries VALUES (?1, ?2, ?3) ON CONFLICT DO UPDATE SET chilled = ?2, summary = ?3 WHERE summary <> ?3";

    public static List<T> Sisters<T>(Connection connection, ContainerNumber container, bool chilled, Func<Statement, T> read) =>
        [.. connection.Rows(Neighbours, read, container, chilled, SisterFindings.OnEachSide)];

    /// <returns>The sisters, if the summary is news to them. Each is then due a review.</returns>
    public static IReadOnlyList<ContainerNumber> Put(Connection connection, ContainerNumber container, UnitSummary summary)
    {
        if (connection.Execute(Upsert, container, summary.IsChilled, Columns.Document(summary)) == 0)
        {
            return [];
        }

        var sisters = Sisters(connection, container, summary.IsChilled, row => ContainerNumber.Parse(row.GetString(0)));
        sisters.ForEach(sister => DiagnosisTables.AskReview(connection, sister));
        return sisters;
    }
}

using System.Collections.Concurrent;
using Reefer.Cloud.Core.Diagnoses;
using Reefer.Cloud.Core.Ingest;
using Reefer.Diagnostics.Findings;
using Reefer.Diagnostics.Health;
using Reefer.Diagnostics.Inspections;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Storage.Sqlite;

internal sealed class DiagnosisTables(Database database) : IDiagnosisStore
{
    private const string BacklogOf = """
        SELECT min(coalesce(earliest, latest + 1), coalesce(diagnosed_through + 1, first)),
            latest, diagnosed_through, sample_count, coalesce(asked, 0), revision
        FROM containers
            JOIN (SELECT min(earliest) AS earliest FROM arrivals WHERE container = ?1)
            LEFT JOIN reviews ON container = number
        WHERE number = ?1 AND (latest IS NOT diagnosed_through OR earliest IS NOT NULL OR asked IS NOT NULL)
        """;

    // A checkpoint is as large as a day's samples. A replay has to cover the days since the late sample in any case, so the older the
    // checkpoints are, the further apart they may be: one a day for two days, then one in 4 days, and from 12 days on one in 16.
    private const string ThinCheckpoints = """
        DELETE FROM checkpoints WHERE container = ?1 AND ?2 / 86400000 - through / 86400000 >= 2
            AND through / 86400000 % iif(?2 / 86400000 - through / 86400000 < 12, 4, 16) <> 0
        """;

    private const string PutResult = """
        INSERT INTO diagnoses VALUES (?1, ?2, ?3, ?4, ?5) ON CONFLICT DO UPDATE SET through = ?2, findings = ?3, inspection = ?4, state = ?5
        """;

    private const string Reach = "UPDATE containers SET diagnosed_through = ?2, expires = ?3 WHERE number = ?1";

    private const string Behind = """
        SELECT number FROM containers WHERE latest IS NOT diagnosed_through
        UNION SELECT container FROM arrivals UNION SELECT container FROM reviews
        """;

    private const int MostSummariesKept = 20_000;

    // Each summary is read for 32 sisters, every two hours, and hardly ever changes.
    private readonly ConcurrentDictionary<string, (byte[] Document, UnitSummary Summary)> _summaries = [];

    /// <summary>Gives a container that has samples a backlog, so that it is judged again.</summary>
    public static void AskReview(Connection connection, ContainerNumber container) => connection.Execute(
        """
        INSERT INTO reviews SELECT number, 1 FROM containers WHERE number = ?1 AND latest IS NOT NULL
        ON CONFLICT DO UPDATE SET asked = asked + 1
        """,
        container);

    public Task<Backlog?> FindBacklogAsync(ContainerNumber container, CancellationToken cancellation) => database.ReadAsync(
        connection => connection.Rows(BacklogOf, ReadBacklog, container).FirstOrDefault(), cancellation);

    public Task<IReadOnlyList<ContainerNumber>> ListBehindAsync(CancellationToken cancellation) =>
        database.ReadAsync<IReadOnlyList<ContainerNumber>>(connection => [.. connection.Rows(Behind, ReadContainer)], cancellation);

    public Task AskReviewAsync(ContainerNumber container, CancellationToken cancellation) =>
        database.WriteAsync(connection => AskReview(connection, container), cancellation);

    public Task<IReadOnlyList<Review>> ListReviewsAsync(CancellationToken cancellation) => database.ReadAsync<IReadOnlyList<Review>>(
        connection => [.. connection.Rows("SELECT container, asked FROM reviews", row => new Review(ReadContainer(row), row.GetInt64(1)))],
        cancellation);

    public Task<IReadOnlyList<UnitSummary>> ReadSistersAsync(ContainerNumber container, bool chilled, CancellationToken cancellation) =>
        database.ReadAsync<IReadOnlyList<UnitSummary>>(
            connection => [.. SummaryTable.Sisters(connection, container, chilled, ReadSummary)], cancellation);

    public Task<SavedDiagnosis?> FindStateBeforeAsync(ContainerNumber container, DateTimeOffset time, CancellationToken cancellation)
    {
        const string Before = "WHERE container = ?1 AND through < ?2 ORDER BY through DESC LIMIT 1";
        return database.ReadAsync(
            connection => connection.Rows($"SELECT through, state FROM diagnoses {Before}", ReadState, container, time).FirstOrDefault()
                ?? connection.Rows($"SELECT through, state FROM checkpoints {Before}", ReadState, container, time).FirstOrDefault(),
            cancellation);
    }

    public Task<Backlog> SaveProgressAsync(
        ContainerNumber container, Backlog backlog, DiagnosisProgress progress, CancellationToken cancellation) =>
        database.WriteAsync(connection => Save(connection, container, backlog, progress), cancellation);

    public Task<IReadOnlyList<ContainerNumber>> CompleteAsync(
        ContainerNumber container, Backlog backlog, DiagnosisProgress progress, DiagnosisResult result, CancellationToken cancellation)
    {
        var (through, state) = result.Saved;
        var findings = Columns.Document(result.Findings);
        var inspection = Columns.Document(result.Inspection);
        var conditions = Columns.Document(result.Conditions);
        var faults = Columns.Document(result.Faults);
        return database.WriteAsync<IReadOnlyList<ContainerNumber>>(connection =>
        {
            Save(connection, container, backlog, progress);
            connection.Execute(PutResult, container, through, findings, inspection, state);
            FleetIndex.Judged(connection, container, faults, conditions, result.Inspection);
            connection.Execute(Reach, container, through, result.Inspection.Expires);
            foreach (var alert in result.ChangedAlerts)
            {
                AlertTable.Put(connection, alert);
            }

            connection.Execute("DELETE FROM arrivals WHERE container = ?1 AND number <= ?2", container, backlog.LastArrival);
            connection.Execute("DELETE FROM reviews WHERE container = ?1 AND asked = ?2", container, backlog.LastReview);
            var sisters = result.Summary is null ? [] : SummaryTable.Put(connection, container, result.Summary);
            return connection.Number(BacklogOf, container) is null ? sisters : [.. sisters, container];
        }, cancellation);
    }

    public Task<IReadOnlyList<Finding>> ReadFindingsAsync(ContainerNumber container, CancellationToken cancellation) =>
        database.ReadAsync<IReadOnlyList<Finding>>(
            connection =>
                connection.Rows("SELECT findings FROM diagnoses WHERE container = ?1", row => row.Document<Finding[]>(0), container)
                .FirstOrDefault() ?? [],
            cancellation);

    public Task<Inspection?> FindInspectionAsync(ContainerNumber container, CancellationToken cancellation) => database.ReadAsync(
        connection =>
            connection.Rows("SELECT inspection FROM diagnoses WHERE container = ?1", row => row.Document<Inspection>(0), container)
            .FirstOrDefault(),
        cancellation);

    public Task<IReadOnlyList<Sample>> ReadExpectedAsync(
        ContainerNumber container, TimeRange range, int limit, CancellationToken cancellation) =>
        database.ReadAsync<IReadOnlyList<Sample>>(
            connection => BlockTable.Expected.Read(connection, container, range, limit), cancellation);

    private static Backlog Save(Connection connection, ContainerNumber container, Backlog backlog, DiagnosisProgress progress)
    {
        const string Claim = "UPDATE containers SET revision = ?2 + 1 WHERE number = ?1 AND revision = ?2";
        if (connection.Execute(Claim, container, backlog.Revision) == 0)
        {
            throw new DiagnosisConflictException(container);
        }

        var after = progress.After ?? DateTimeOffset.MinValue;
        BlockTable.Expected.RemoveAfter(connection, container, after);
        BlockTable.Expected.Append(connection, container, [.. progress.Expected]);
        TripTables.PutInferred(connection, container, after, progress.Trips);
        connection.Execute("DELETE FROM checkpoints WHERE container = ?1 AND through > ?2", container, after);
        foreach (var (through, state) in progress.Checkpoints)
        {
            connection.Execute("INSERT OR REPLACE INTO checkpoints VALUES (?1, ?2, ?3)", container, through, state);
            connection.Execute(ThinCheckpoints, container, through);
        }

        return backlog with { Revision = backlog.Revision + 1 };
    }

    private UnitSummary ReadSummary(Statement row)
    {
        var container = row.GetString(0);
        if (!_summaries.TryGetValue(container, out var known) || !row.Span(1).SequenceEqual(known.Document))
        {
            if (_summaries.Count >= MostSummariesKept)
            {
                _summaries.Clear();
            }

            _summaries[container] = known = (row.Bytes(1), row.Document<UnitSummary>(1));
        }

        return known.Summary;
    }

    private static Backlog ReadBacklog(Statement row) =>
        new(row.Time(0), row.Time(1), row.OptionalTime(2), row.GetInt64(3), row.GetInt64(4), row.GetInt64(5));

    private static ContainerNumber ReadContainer(Statement row) => ContainerNumber.Parse(row.GetString(0));

    private static SavedDiagnosis ReadState(Statement row) => new(row.Time(0), row.Bytes(1));
}

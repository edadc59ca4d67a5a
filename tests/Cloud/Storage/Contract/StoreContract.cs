using Reefer.Cloud.Core;
using Reefer.Cloud.Core.Alerts;
using Reefer.Cloud.Core.Diagnoses;
using Reefer.Cloud.Storage.Sqlite;
using Reefer.Cloud.Storage.Tables;
using Reefer.Cloud.Tests.Rig;
using Reefer.Diagnostics.Findings;
using Reefer.Diagnostics.Inspections;
using Reefer.Models.Faults;
using Reefer.Telemetry.Samples;
using Reefer.Tests.Azurite;

namespace Reefer.Cloud.Tests.Storage.Contract;

/// <summary>What every store must do. Each test of a class that derives from this runs on each.</summary>
public abstract class StoreContract : IAsyncDisposable
{
    public const string Sqlite = "SQLite", Tables = "Tables", AwkwardTables = "Tables, with empty and short pages";

    private readonly TemporaryFolder _folder = new();
    private SqliteStore? _sqlite;

    public static TheoryData<string> Stores => [Sqlite, Tables];

    public static TheoryData<string> PagedStores => [Sqlite, AwkwardTables];

    internal static DiagnosisProgress NoProgress => new(null, [], [], []);

    public async ValueTask DisposeAsync()
    {
        await (_sqlite?.DisposeAsync() ?? ValueTask.CompletedTask);
        _folder.Dispose();
        GC.SuppressFinalize(this);
    }

    internal static Sample[] Minutes(int first, int count, double supplyC = -20) =>
        [.. Enumerable.Range(first, count).Select(minute => Readings.At(Minute(minute), supplyC))];

    internal static DateTimeOffset Minute(int minute) => Shore.Start.AddMinutes(minute);

    internal static Alert AlertOf(ContainerNumber container, int raised) => Alert.Of(container, FindingAt(raised), default);

    internal static Finding FindingAt(int raised) =>
        new(Fault.CondenserFouling, Minute(raised - 60), Minute(raised), 0.9, ["It runs 5.0 K warm."]);

    internal static DiagnosisResult ResultOf(Backlog backlog, Verdict verdict = Verdict.Passed) => new(
        new(backlog.Newest, [1, 2, 3]), [], new(verdict, []) { Expires = backlog.Newest + Inspection.Validity }, [], null);

    /// <summary>Ends the container's backlog with a made-up result.</summary>
    internal static async Task<IReadOnlyList<ContainerNumber>> ConcludeAsync(
        IStore store, ContainerNumber container, Func<DiagnosisResult, DiagnosisResult>? change = null, DiagnosisProgress? progress = null)
    {
        var backlog = (await store.Diagnoses.FindBacklogAsync(container, default))!;
        var result = ResultOf(backlog);
        return await store.Diagnoses.CompleteAsync(container, backlog, progress ?? NoProgress, change?.Invoke(result) ?? result, default);
    }

    internal async Task<IStore> OpenAsync(string kind)
    {
        if (kind == Sqlite)
        {
            return _sqlite = new SqliteStore(DataFolder.Open(_folder.Path));
        }

        Assert.SkipUnless(Emulator.IsInstalled, Emulator.Missing);
        return await TableStore.OpenAsync(await Emulator.NewAccountAsync(new Wire { IsAwkward = kind == AwkwardTables }), default);
    }
}

using Reefer.Cloud.Core;
using Reefer.Cloud.Core.Alerts;
using Reefer.Cloud.Core.Diagnoses;
using Reefer.Cloud.Core.Fleet;
using Reefer.Cloud.Core.Ingest;
using Reefer.Cloud.Core.Records;
using Reefer.Cloud.Core.Settings;
using Reefer.Cloud.Core.Trips;

namespace Reefer.Cloud.Storage.Sqlite;

/// <summary>The store of one machine: one SQLite file, which a server and the enrolling commands may have open at once.</summary>
internal sealed class SqliteStore : IStore, IAsyncDisposable
{
    private readonly Database _database;

    public SqliteStore(DataFolder folder)
    {
        _database = new Database(folder.DatabaseFile);
        Containers = new ContainerTable(_database);
        Samples = new SampleTables(_database);
        Events = new EventTable(_database);
        Diagnoses = new DiagnosisTables(_database);
        Alerts = new AlertTable(_database);
        Desired = new DesiredTable(_database);
        Trips = new TripTables(_database);
        Records = new RecordTable(_database);
    }

    public IContainerStore Containers { get; }

    public ISampleStore Samples { get; }

    public IEventStore Events { get; }

    public IDiagnosisStore Diagnoses { get; }

    public IAlertStore Alerts { get; }

    public IDesiredStore Desired { get; }

    public ITripStore Trips { get; }

    public IRecordStore Records { get; }

    public ValueTask DisposeAsync() => _database.DisposeAsync();
}

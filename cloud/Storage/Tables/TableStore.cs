using Azure;
using Reefer.Cloud.Core;
using Reefer.Cloud.Core.Alerts;
using Reefer.Cloud.Core.Diagnoses;
using Reefer.Cloud.Core.Fleet;
using Reefer.Cloud.Core.Ingest;
using Reefer.Cloud.Core.Records;
using Reefer.Cloud.Core.Settings;
using Reefer.Cloud.Core.Trips;
using Reefer.Cloud.Storage.Accounts;
using Reefer.Cloud.Storage.Tables.Boxes;
using Reefer.Cloud.Storage.Tables.Indexes;
using Reefer.Cloud.Storage.Tables.Rows;
using Reefer.Telemetry;

namespace Reefer.Cloud.Storage.Tables;

/// <summary>The store in Azure: three tables, which any number of servers, functions and commands may use at once.</summary>
internal sealed class TableStore : IStore
{
    /// <summary>Raise it, with a step that converts, when an older release would misread a key, a row or a block.</summary>
    public const int SchemaVersion = 1;

    public const string SchemaPartition = "schema", SchemaKey = "version";

    private readonly Table _boxes, _indexes, _records;

    private TableStore(StorageAccount account)
    {
        (_boxes, _indexes, _records) = (new(account.Table("Boxes")), new(account.Table("Indexes")), new(account.Table("Records")));
        var (boxes, fleet, due) = (new BoxTable(_boxes), new FleetIndex(_indexes), new DueIndex(_indexes));
        var (alerts, sisters) = (new AlertIndex(_indexes), new SisterIndex(_indexes));
        var writer = new BoxWriter(boxes, fleet, due, alerts, sisters);
        Containers = new ContainerTable(boxes, writer, fleet, due);
        Samples = new SampleTable(boxes, writer);
        Events = new EventTable(_boxes);
        Diagnoses = new DiagnosisTable(boxes, writer, fleet, due, sisters);
        Alerts = new AlertTable(boxes, alerts, fleet);
        Desired = new DesiredTable(_boxes);
        Trips = new TripTable(boxes, writer);
        Records = new RecordTable(_records);
    }

    public IContainerStore Containers { get; }

    public ISampleStore Samples { get; }

    public IEventStore Events { get; }

    public IDiagnosisStore Diagnoses { get; }

    public IAlertStore Alerts { get; }

    public IDesiredStore Desired { get; }

    public ITripStore Trips { get; }

    public IRecordStore Records { get; }

    /// <summary>Makes the tables, where they are missing.</summary>
    /// <exception cref="BadInputException">The account cannot be used, or its tables are a newer release's.</exception>
    public static Task<TableStore> OpenAsync(StorageAccount account, CancellationToken cancellation) => account.ExplainingAsync(async () =>
    {
        var store = new TableStore(account);
        var version = await store.ReadVersionAsync(cancellation);
        if (version is null)
        {
            await store.CreateAsync(cancellation);
            version = await store.ReadVersionAsync(cancellation);
        }

        return version == SchemaVersion ? store : throw new BadInputException(
            $"{account} is of a newer release: its schema is {version}, and this one knows {SchemaVersion}. Upgrade reefer.");
    });

    // An identity that may use the tables need not be allowed to make them. The one with the version comes last, and vouches for all.
    private async Task CreateAsync(CancellationToken cancellation)
    {
        Task StampAsync() =>
            _indexes.TryCommitAsync([Row.OfDocument(SchemaPartition, SchemaKey, SchemaVersion).InPlaceOf(null)], cancellation);
        try
        {
            await StampAsync();
        }
        catch (RequestFailedException problem) when (problem.Status == 404)
        {
            foreach (var table in new[] { _boxes, _records, _indexes })
            {
                await table.Client.CreateIfNotExistsAsync(cancellation);
            }

            await StampAsync();
        }
    }

    private async Task<int?> ReadVersionAsync(CancellationToken cancellation) =>
        (await _indexes.FindAsync(SchemaPartition, SchemaKey, cancellation))?.Document<int>();
}

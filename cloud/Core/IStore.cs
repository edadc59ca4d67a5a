using Reefer.Cloud.Core.Alerts;
using Reefer.Cloud.Core.Diagnoses;
using Reefer.Cloud.Core.Fleet;
using Reefer.Cloud.Core.Ingest;
using Reefer.Cloud.Core.Records;
using Reefer.Cloud.Core.Settings;
using Reefer.Cloud.Core.Trips;

namespace Reefer.Cloud.Core;

/// <summary>
/// All that the shore keeps. A write concerns one container, and is durable when its task completes. A write that fails may be repeated.
/// </summary>
internal interface IStore
{
    IContainerStore Containers { get; }

    ISampleStore Samples { get; }

    IEventStore Events { get; }

    IDiagnosisStore Diagnoses { get; }

    IAlertStore Alerts { get; }

    IDesiredStore Desired { get; }

    ITripStore Trips { get; }

    IRecordStore Records { get; }
}

using Reefer.Cloud.Core;
using Reefer.Cloud.Core.Diagnoses;
using Reefer.Cloud.Core.Jobs;

namespace Reefer.Cloud.Functions.Work;

/// <summary>Notices trips that a command has entered. A container in a depot sends no batch that would bring them up.</summary>
internal sealed class ReviewsJob(IDiagnosisStore store, IWorkHost host) : IPeriodicJob
{
    public string Name => JobNames.Inspections;

    public TimeSpan Interval => TimeSpan.FromMinutes(5);

    public async Task RunAsync(CancellationToken cancellation) => await Parallel.ForEachAsync(
        await store.ListReviewsAsync(cancellation),
        new ParallelOptions { MaxDegreeOfParallelism = 32, CancellationToken = cancellation },
        async (review, _) => await host.AskDiagnosisAsync(review.Container, cancellation));
}

using Reefer.Cloud.Core.Records;

namespace Reefer.Cloud.Core.Jobs;

/// <summary>A lease that keeps a job to one worker at a time. That of a worker that died runs out by itself.</summary>
internal sealed class JobTurn : IAsyncDisposable
{
    // A run starts nothing new after the first, which leaves its last step the time to finish.
    public static readonly TimeSpan Working = TimeSpan.FromMinutes(2), Lasting = TimeSpan.FromMinutes(6);

    private readonly RecordKind<Lease> _leases;
    private readonly string _job, _revision;
    private readonly TimeProvider _clock;
    private readonly DateTimeOffset _taken;

    private JobTurn(RecordKind<Lease> leases, string job, string revision, TimeProvider clock, DateTimeOffset taken) =>
        (_leases, _job, _revision, _clock, _taken) = (leases, job, revision, clock, taken);

    /// <summary>Whether the run may begin another step.</summary>
    public bool HasTime => _clock.GetUtcNow() - _taken < Working;

    /// <returns>Null while another worker has it.</returns>
    public static async Task<JobTurn?> TakeAsync(IRecordStore records, string job, TimeProvider clock, CancellationToken cancellation)
    {
        var (leases, now) = (new RecordKind<Lease>(records, "job-turn"), clock.GetUtcNow());
        var revision = await leases.FindAsync("", job, cancellation) switch
        {
            null => await leases.InsertAsync("", job, new Lease(now), cancellation),
            var held when (now - held.Value.Taken).Duration() >= Lasting =>
                await leases.ReplaceAsync("", job, new Lease(now), held.Revision, cancellation),
            _ => null,
        };
        return revision is null ? null : new JobTurn(leases, job, revision, clock, now);
    }

    public async ValueTask DisposeAsync() => await _leases.DeleteAsync("", _job, _revision, CancellationToken.None);

    private sealed record Lease(DateTimeOffset Taken);
}

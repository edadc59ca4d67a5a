using Reefer.Telemetry.Samples;
using Reefer.Telemetry.Trips;

namespace Reefer.Cloud.Core.Alerts.Watching;

/// <summary>A watch's part in one diagnosis. It reads the container's program only if a sample may be explained by one.</summary>
internal sealed class WatchTurn(IStore store, AlertWatch watch, Terms terms)
{
    private Terms _terms = terms;
    private bool _knowsProgram, _hasHeard;

    /// <summary>The first entered trip that starts after <paramref name="time"/>.</summary>
    public Trip? NextTrip(DateTimeOffset time) => _terms.Trips.FirstOrDefault(trip => trip.Start > time);

    /// <summary>Call it before the samples are observed.</summary>
    public Task PrepareAsync(IReadOnlyList<Sample> samples, CancellationToken cancellation) =>
        !_knowsProgram && (watch.MayNeedProgram(_terms) || samples.Any(sample => _terms.MayNeedProgram(sample)))
            ? ReadProgramAsync(cancellation)
            : Task.CompletedTask;

    public void Observe(in Sample sample)
    {
        watch.Observe(sample, _terms);
        _hasHeard = true;
    }

    public async Task<Watched> ConcludeAsync(DateTimeOffset now, CancellationToken cancellation)
    {
        var watched = watch.Conclude(_terms, _hasHeard, now);
        await (watched.Due is { } due ? new WatchTimers(store.Records).SetAsync(_terms.Container, due, cancellation) : Task.CompletedTask);
        return watched;
    }

    private async Task ReadProgramAsync(CancellationToken cancellation)
    {
        var order = (await store.Desired.ReadAsync(_terms.Container, cancellation)).Setpoint;
        (_terms, _knowsProgram) = (_terms with { Program = order is { Answer.Applied: false } ? null : order?.Message.Program }, true);
    }
}

using System.Collections.Concurrent;
using Microsoft.Extensions.Time.Testing;
using Reefer.Cloud.Core;
using Reefer.Cloud.Core.Fleet;
using Reefer.Cloud.Core.Inspections;
using Reefer.Cloud.Tests.Rig;
using Reefer.Cloud.Tests.Storage.Contract;
using Reefer.Diagnostics.Inspections;
using Reefer.Telemetry.Samples;
using static Reefer.Cloud.Tests.Rig.Shore;

namespace Reefer.Cloud.Tests.Core.Jobs;

public sealed class JobTests : StoreContract
{
    private readonly FakeTimeProvider _clock = new(Start);

    [Theory]
    [MemberData(nameof(Stores))]
    public async Task A_silence_is_one_event_however_often_the_job_runs_and_however_its_backlog_comes_in(string kind)
    {
        var store = await OpenAsync(kind);
        async Task<int> RunAsync(int minute, int? sample)
        {
            await (sample is { } at ? store.Samples.AddAsync(Box, Minutes(at, 1), default) : Task.CompletedTask);
            _clock.SetUtcNow(Minute(minute));
            await Task.WhenAll(Enumerable.Range(0, 2).Select(_ => new SilentUnitsJob(store, _clock).RunAsync(default)));
            return (await store.Containers.CountAsync(Minute(minute), default))[Health.Silent];
        }

        int[] silent =
        [
            await RunAsync(180, 0), await RunAsync(185, null), await RunAsync(2000, null), await RunAsync(2005, 500),
            await RunAsync(2010, 2009), await RunAsync(2200, null),
        ];

        Assert.Equal([0, 1, 1, 1, 0, 1], silent);
        var events = await store.Events.ListAsync(Box, null, 10, default);
        Assert.Equal([(Minute(2189), "silent"), (Minute(180), "silent")], events.Select(one => (one.Time, one.Kind)));
    }

    [Fact]
    public async Task The_servers_timer_notices_a_silence()
    {
        await using var shore = await StartAsync();
        await shore.Server.Store.Samples.AddAsync(Box, Readings.Minutes(1), default);
        shore.Clock.Advance(TimeSpan.FromHours(4));
        await shore.Server.IdleAsync(default).WaitAsync(Patience);

        Assert.Equal(SilentUnitsJob.EventKind, Assert.Single(await shore.Server.Store.Events.ListAsync(Box, null, 10, default)).Kind);
    }

    [Theory]
    [MemberData(nameof(Stores))]
    public async Task An_expired_pass_becomes_a_check_once_and_what_was_never_diagnosed_is_asked_for(string kind)
    {
        var (store, host) = (await OpenAsync(kind), new Host());
        foreach (var box in new[] { Box, Other })
        {
            await store.Samples.AddAsync(box, Minutes(0, 1), default);
            await ConcludeAsync(store, box);
        }

        await store.Samples.AddAsync(Other, Minutes(1, 1), default);
        foreach (var day in new[] { 29, 31, 32 })
        {
            _clock.SetUtcNow(Start.AddDays(day));
            await new InspectionsJob(store, host, _clock).RunAsync(default);
        }

        var expired = Assert.Single(await store.Events.ListAsync(Box, null, 10, default));
        Assert.Equal(Start + Inspection.Validity, expired.Time);
        Assert.StartsWith("The verdict is now CHECK. It expired at", expired.Text);
        Assert.Equal([Other], host.Asked);
    }

    private sealed class Host : IWorkHost
    {
        public ConcurrentQueue<ContainerNumber> Asked { get; } = [];

        public Task InTurnAsync(ContainerNumber container, Func<Task> action, CancellationToken cancellation) => action();

        public Task AskDiagnosisAsync(ContainerNumber container, CancellationToken cancellation)
        {
            Asked.Enqueue(container);
            return Task.CompletedTask;
        }
    }
}

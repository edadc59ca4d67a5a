using Reefer.Cloud.Server.Work;
using Reefer.Cloud.Tests.Rig;
using Reefer.Telemetry.Samples;
using Reefer.Telemetry.Wire;

namespace Reefer.Cloud.Tests.Server.Work;

public sealed class OverloadTests
{
    [Fact]
    public async Task Large_batches_beyond_the_room_wait_and_each_containers_jobs_keep_their_order()
    {
        await using var queue = new ContainerQueue(new WorkCount());
        var stalled = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        var begun = Enumerable.Range(0, 100).Select(_ => new List<int>()).ToArray();
        var jobs = (
            from number in Enumerable.Range(0, 5)
            from serial in Enumerable.Range(0, begun.Length)
            let container = ContainerNumber.FromSerial("TSTU", serial)
            select queue.RunAsync(container, () => Begin(begun[serial], number), Batch.MostBytes)).ToList();

        Assert.Equal(16, begun.Sum(own => own.Count));
        stalled.SetResult();
        await Task.WhenAll(jobs).WaitAsync(Shore.Patience);
        Assert.All(begun, own => Assert.Equal([0, 1, 2, 3, 4], own));

        Task Begin(List<int> own, int number)
        {
            own.Add(number);
            return stalled.Task;
        }
    }
}

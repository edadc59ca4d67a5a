using System.Reflection;
using Microsoft.Azure.Functions.Worker;
using Reefer.Cloud.Functions;
using Reefer.Functions.Tests.Rig;
using Reefer.Tests.Azurite;

namespace Reefer.Functions.Tests;

public sealed class TimerFunctionsTests
{
    [Fact]
    public async Task Every_job_has_a_timer_that_is_as_frequent_as_the_servers()
    {
        Assert.SkipUnless(Emulator.IsInstalled, Emulator.Missing);
        using var app = await FunctionApp.StartAsync(await Emulator.NewAccountAsync(), new RecordedBroker(), new() { KeepDays = 30 });
        var timers = typeof(TimerFunctions).GetMethods().Where(method => method.IsDefined(typeof(FunctionAttribute)));

        Assert.Equal(
            app.Shore.Jobs.Select(job => (job.Name.Replace("-", "", StringComparison.Ordinal), job.Interval)).Distinct().Order(),
            timers.Select(method => (method.Name.ToLowerInvariant(), PeriodOf(method))).Order());
    }

    private static TimeSpan PeriodOf(MethodInfo timer) =>
        timer.GetParameters()[0].GetCustomAttribute<TimerTriggerAttribute>()!.Schedule.Split(' ') switch
        {
            [['*', '/', .. var seconds], ..] => TimeSpan.FromSeconds(int.Parse(seconds, provider: null)),
            [_, ['*', '/', .. var minutes], ..] => TimeSpan.FromMinutes(int.Parse(minutes, provider: null)),
            _ => TimeSpan.FromMinutes(1),
        };
}

using System.Net.Http.Json;
using System.Text.Json;
using Reefer.Cloud.Core.Tuning.Rollouts;
using Reefer.Cloud.Tests.Rig;
using Reefer.Control;
using Reefer.Control.Tuning;
using Reefer.Control.Voyages;
using Reefer.Models.Hold;
using Reefer.Models.Simulation;
using Reefer.Models.Weather;
using Reefer.Telemetry;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Tests.Core.Tuning;

/// <summary>Simulated units, each with its own tolerances and weather, and the agent's controller and probation, on a real shore.</summary>
internal sealed class TunedFleet(Shore shore) : IAsyncDisposable
{
    // A twin fits its unit in two days of running.
    private static readonly TimeSpan History = TimeSpan.FromHours(54), Step = TimeSpan.FromHours(2);

    public Shore Shore => shore;

    public List<TunedUnit> Units { get; } = [];

    /// <param name="vary">Changes the scenario of the unit with that index.</param>
    /// <param name="wiring">Makes what lies between each unit's sensors and its controller.</param>
    public static async Task<TunedFleet> StartAsync(
        int count, string cargo, Func<int, Scenario, Scenario>? vary = null, Func<int, Func<Sample, Sample>>? wiring = null)
    {
        var fleet = new TunedFleet(await Shore.OpenAsync(_ => { }));
        var load = CargoType.Named(cargo)!;
        for (var index = 0; index < count; index++)
        {
            var container = ContainerNumber.FromSerial("TSTU", index);
            var scenario = new Scenario(Shore.Start - History, load.SetpointC, new DailySine(22 + (index * 7 % 10), 3 + (index % 3)))
            {
                Seed = 50 + index,
                Individual = true,
            }.AtSea().Carrying(load);
            await fleet.Shore.EnrolAsync(container);
            var voyage = new Voyage(vary?.Invoke(index, scenario) ?? scenario, ControllerKind.Pi) { Wiring = wiring?.Invoke(index) };
            fleet.Units.Add(new TunedUnit(container, voyage) { Link = await fleet.Shore.ConnectAsync(container) });
        }

        await Task.WhenAll(fleet.Units.Select(unit => unit.SailAsync(History)));
        await fleet.Shore.IdleAsync();
        return fleet;
    }

    public async Task RolloutAsync(string order) =>
        (await shore.Api.PostAsync("api/v1/rollouts", JsonContent.Create(JsonDocument.Parse(order)))).EnsureSuccessStatusCode();

    public async Task<Rollout> NewestAsync() => (await new RolloutBook(shore.Server.Store.Records).NewestAsync(default))!.Value;

    public Task<List<RolloutUnit>> ListAsync() => shore.ListAsync<RolloutUnit>("rollouts/1/units?limit=3");

    /// <summary>Sails on until the newest rollout is as awaited, for at most a week.</summary>
    public async Task<Rollout> UntilAsync(Func<Rollout, bool> isAwaited)
    {
        for (var end = shore.Clock.GetUtcNow().AddDays(7); !isAwaited(await NewestAsync());)
        {
            Assert.True(shore.Clock.GetUtcNow() < end, JsonSerializer.Serialize(await NewestAsync(), Json.Options));
            await SailAsync();
        }

        return await NewestAsync();
    }

    public async Task SailAsync()
    {
        shore.Clock.Advance(Step);
        await shore.IdleAsync();
        await Task.WhenAll(Units.Select(async unit =>
        {
            await unit.ObeyAsync(shore);
            await unit.SailAsync(Step);
        }));
        await shore.IdleAsync();
    }

    public async Task RestartAsync()
    {
        await shore.RestartAsync();
        foreach (var unit in Units)
        {
            unit.Link = await shore.ConnectAsync(unit.Container);
        }
    }

    public ValueTask DisposeAsync() => shore.DisposeAsync();
}

internal sealed class TunedUnit(ContainerNumber container, Voyage voyage)
{
    private readonly Probation _probation = new();
    private long _version;

    public ContainerNumber Container => container;

    public required Unit Link { get; set; }

    public ControlTuning InForce => voyage.Controller.Tuning;

    /// <summary>Every tuning that has reached it.</summary>
    public List<ControlTuning> Received { get; } = [];

    public async Task SailAsync(TimeSpan duration)
    {
        var before = _probation.State?.Report();
        List<Sample> samples = [];
        foreach (var sample in voyage.Sail(duration))
        {
            _probation.Follow(sample, voyage.Controller);
            voyage.Controller.Tuning = _probation.InForce;
            samples.Add(sample);
        }

        Assert.Equal(samples.Count, (await Link.SendAsync(samples)).Stored);
        await (_probation.State?.Report() == before ? Task.CompletedTask : AnswerAsync());
    }

    // The store says whether a message is on its way, so that the unit need not wait for one that is not.
    public async Task ObeyAsync(Shore shore)
    {
        var now = shore.Clock.GetUtcNow();
        while ((await shore.Server.Store.Desired.ReadAsync(container, default)).OfferAt(now)?.Version > _version)
        {
            if (await Link.NextDesiredAsync() is var desired && desired.Version > _version)
            {
                _version = desired.Version;
                if (desired.Tuning is { } tuning)
                {
                    Received.Add(tuning);
                    _probation.Take(_probation.Offered(tuning, _version), now);
                    voyage.Controller.Tuning = _probation.InForce;
                }

                await AnswerAsync();
            }
        }
    }

    private Task AnswerAsync() => Link.AnswerAsync(new Reported(_version, true) { Tuning = _probation.State?.Report() });
}

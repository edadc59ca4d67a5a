using Reefer.Control;
using Reefer.Models.Faults;
using Reefer.Models.Simulation;
using Reefer.Models.Weather;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;

[assembly: AssemblyFixture(typeof(SailedFleet))]

namespace Reefer.Web.Tests.Harness;

/// <summary>A fleet after five days at sea, with a container in each health. Tests share it, and only look.</summary>
public sealed class SailedFleet : IAsyncLifetime
{
    internal const string Markup = "<img src=x onerror=alert(1)><b>bold</b> &amp; <script>alert(2)</script>";

    private const double SetpointC = -20;

    // Numbered best first, so that the order by number is not the order by health.
    internal static ContainerNumber Healthy { get; } = Shore.Container(1);

    internal static ContainerNumber Unheard { get; } = Shore.Container(2);

    internal static ContainerNumber Silent { get; } = Shore.Container(3);

    internal static ContainerNumber Fouled { get; } = Shore.Container(4);

    internal Shore Shore { get; private set; } = null!;

    /// <summary>In dry air, so that its heater never ran.</summary>
    internal IReadOnlyList<Sample> HealthyVoyage { get; private set; } = [];

    public async ValueTask InitializeAsync()
    {
        var healthyVoyage = Task.Run(() => Sail(TradeRoute.All[1]));
        var fouledVoyage = Task.Run(() => Sail(TradeRoute.All[0], InjectedFault.Parse("condenser-fouling:0.4@3")));
        Shore = await Shore.StartAsync();

        HealthyVoyage = await healthyVoyage;
        await (await Shore.EnrolAsync(Healthy)).SendAsync(HealthyVoyage);
        await Shore.EnrolAsync(Unheard);
        await (await Shore.EnrolAsync(Silent)).SendAsync(new Sample(Shore.Start.AddHours(-7)) { [Channel.ReturnC] = 4.2 });
        var fouled = await Shore.EnrolAsync(Fouled);
        await fouled.SendAsync(await fouledVoyage);
        await fouled.SendAsync(new UnitEvent(Shore.Start.AddHours(-30), "fallback", Markup));
    }

    public ValueTask DisposeAsync() => Shore.DisposeAsync();

    private static List<Sample> Sail(TradeRoute route, params InjectedFault[] faults)
    {
        var scenario = new Scenario(Shore.Start.AddDays(-5), SetpointC, new RouteWeather(route, seed: 1)) { Seed = 1, Faults = faults };
        var unit = new SimulatedUnit(scenario);
        var controller = new UnitController(scenario.Profile, ControllerKind.Pi, SetpointC);
        var samples = new List<Sample>();
        while (unit.Time < Shore.Start)
        {
            var sample = unit.Read();
            unit.Apply(controller.Step(sample));
            if (unit.Time.Second == 0)
            {
                sample[Channel.SetpointC] = SetpointC;
                sample[Channel.CargoEstimateC] = controller.CargoEstimateC;
                samples.Add(sample);
            }

            unit.AdvanceTo(unit.Time + UnitController.Period);
        }

        return samples;
    }
}

using System.Text.Json;
using Microsoft.AspNetCore.Http;
using Reefer.Cloud.Core.Energy;
using Reefer.Cloud.Server.Http;
using Reefer.Cloud.Tests.Rig;
using Reefer.Control;
using Reefer.Control.Voyages;
using Reefer.Models.Profiles;
using Reefer.Models.Simulation;
using Reefer.Models.Weather;
using Reefer.Telemetry.Samples;
using static Reefer.Cloud.Tests.Rig.Shore;

namespace Reefer.Cloud.Tests.Core.Energy;

public sealed class EnergyTests
{
    [Theory]
    [InlineData(-20, 10, 2)]
    [InlineData(-20, 28, 2)]
    [InlineData(-1, 20, 5)]
    public void The_estimate_follows_the_saving_of_a_second_voyage_on_a_unit_that_is_not_its_model(
        double setpointC, double ambientC, double off)
    {
        EnergyUse Sail(ControllerKind kind) => Tally(
            new Voyage(new Scenario(Start, setpointC, new DailySine(ambientC, 5)) { Seed = 7, Individual = true }, kind)
                .Sail(TimeSpan.FromDays(3)).Skip(1440));
        var reference = Sail(ControllerKind.Pi);

        Assert.Equal(0, reference.SavedEstimatePct!.Value, off);
        Assert.All(
            [Sail(ControllerKind.Pulsed), Sail(ControllerKind.Mpc)],
            use => Assert.Equal(100 * (1 - (use.UsedKwh / reference.UsedKwh))!.Value, use.SavedEstimatePct!.Value, off));
    }

    [Fact]
    public void No_saving_is_claimed_for_a_truck_that_draws_what_a_container_would()
    {
        static Sample OfTruck(Sample sample)
        {
            sample[Channel.UnitKind] = 1;
            return sample;
        }

        List<Sample> day = [.. new Voyage(new Scenario(Start, -20, new DailySine(20, 5)), ControllerKind.Pi).Sail(TimeSpan.FromDays(1))];

        var (container, truck) = (Tally(day), Tally(day.Select(OfTruck)));

        Assert.NotNull(container.SavedEstimateKwh);
        Assert.Equal((container.UsedKwh, null), (truck.UsedKwh, truck.SavedEstimateKwh));
    }

    [Fact]
    public void A_meter_counts_across_a_gap_and_power_stands_in_where_it_was_reset()
    {
        Sample At(double hours, double kwh) => new(Start.AddHours(hours)) { [Channel.EnergyKwh] = kwh, [Channel.PowerW] = 2000 };

        var use = Tally([At(0, 100), At(10, 130), Readings.At(Start.AddHours(10.2)), At(10.5, 0), At(11, 9000), At(12, 9003)]);

        Assert.Equal(new EnergyUse(30 + 1 + 1 + 3, 12, null, null, 0), use);
    }

    [Fact]
    public async Task A_unit_that_reports_no_energy_has_used_nothing_known_and_not_zero()
    {
        await using var shore = await StartAsync();
        await shore.SendAsync(Box, [Readings.Minutes(5)]);

        Assert.Equal(JsonValueKind.Null, (await shore.GetAsync($"containers/{Box}/energy")).GetProperty("used_kwh").ValueKind);
    }

    [Fact]
    public async Task A_sum_waits_while_the_others_have_every_turn()
    {
        await using var shore = await StartAsync();
        using var tallies = new HeavyWork(1, "sums");
        var (routes, other) = (new SteeringRoutes(shore.Server.Store, tallies, new()), new TaskCompletionSource<bool>());
        var holding = tallies.RunAsync(new DefaultHttpContext(), () => other.Task);

        // SQLite reads on the caller's thread, so a sum that took no turn would be done at once.
        var sum = routes.EnergyAsync(Box.Value, null, null, new DefaultHttpContext());

        Assert.False(sum.IsCompleted);
        other.SetResult(true);
        await Task.WhenAll(holding, sum).WaitAsync(Patience);
    }

    private static EnergyUse Tally(IEnumerable<Sample> samples)
    {
        var tally = new EnergyTally(UnitProfile.StarCool);
        foreach (var sample in samples)
        {
            tally.Add(sample);
        }

        return tally.Close();
    }
}

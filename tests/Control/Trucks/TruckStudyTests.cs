using Reefer.Control.Trucks;
using Reefer.Control.Trucks.Study;
using Reefer.Telemetry.Messages;

namespace Reefer.Control.Tests.Trucks;

public class TruckStudyTests
{
    [Theory]
    [InlineData("paper", 11)]
    [InlineData("paper", 12)]
    [InlineData("delivery", 13)]
    public void Continuous_mpc_saves_the_most_and_the_direct_hybrid_beats_on_off(string scenario, int seed)
    {
        var rows = Compare(TruckCase.All.Single(one => one.Name == scenario), TruckControllers.All, seed, ControlTuning.BuiltIn);
        var (basis, hybrid, continuous) = (rows[0], rows[2], rows[4]);

        Assert.Same(continuous, rows.MaxBy(row => row.SavingPct));
        Assert.InRange(hybrid.LeastSavingPct, 8, 40);
        Assert.True(continuous.RmsErrorK < basis.RmsErrorK && hybrid.CompressorStarts <= basis.CompressorStarts);
        Assert.All(rows, row => Assert.InRange(row.MeanErrorK, -0.6, 0.6));
    }

    [Fact]
    public void Continuous_mpc_keeps_up_with_a_load_that_rises_and_falls()
    {
        var row = Compare(TruckCase.Varying, [TruckControllers.ContinuousMpc], seed: 16, ControlTuning.BuiltIn)[1];

        Assert.InRange(row.RmsErrorK, 0, 0.36);
        Assert.InRange(row.EndErrorK, -0.2, 0.25);
    }

    [Fact]
    public void The_plant_under_on_off_draws_what_the_papers_does_at_each_load() =>
        Assert.All(TruckCase.Fixed, studied =>
        {
            var row = Assert.Single(Compare(studied, [], seed: 14, ControlTuning.BuiltIn));
            Assert.InRange(row.EnergyKwh / row.PaperEnergyKwh!.Value, 0.88, 1.12);
        });

    [Fact]
    public void A_lower_error_weight_buys_energy_with_a_slower_pull_down_and_leaves_the_baseline_alone()
    {
        string[] continuous = [TruckControllers.ContinuousMpc];
        var usual = Compare(TruckCase.Varying, continuous, seed: 15, ControlTuning.BuiltIn);
        var patient = Compare(TruckCase.Varying, continuous, seed: 15, new() { Truck = new() { ErrorWeight = 0.02, BandK = 1.5 } });

        Assert.Equal(usual[0], patient[0]);
        Assert.True(patient[1].SavingPct > usual[1].SavingPct + 5 && patient[1].PullDownS > 1.5 * usual[1].PullDownS);
    }

    private static IReadOnlyList<TruckRow> Compare(TruckCase studied, IEnumerable<string> controllers, int seed, ControlTuning tuning) =>
        TruckRow.Compare(studied, controllers, units: studied == TruckCase.Delivery ? 1 : 2, seed, tuning, CancellationToken.None);
}

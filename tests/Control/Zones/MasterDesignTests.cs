using Reefer.Control.Zones;
using Reefer.Models.Zones;
using Reefer.Telemetry.Messages.TuningSets;

namespace Reefer.Control.Tests.Zones;

public sealed class MasterDesignTests
{
    private static readonly ZonesModel Trailer = new(ZonesProfile.Trailer);

    [Theory]
    [InlineData(null, null, null, null)]
    [InlineData(3.0, 10.0, 0.2, 600.0)]
    [InlineData(300.0, 300.0, 0.005, 7200.0)]
    [InlineData(3.0, 300.0, 0.2, 7200.0)]
    public void The_one_terminal_cost_meets_the_stability_condition_for_every_set_of_zones(
        double? cooling, double? compressor, double? evaporating, double? integralS)
    {
        var design = new MasterDesign(Trailer, new ZonesTuning
        {
            CoolingMoveWeight = cooling,
            CompressorMoveWeight = compressor,
            EvaporatingWeight = evaporating,
            IntegralS = integralS,
        });
        var centre = design.Centre;
        foreach (var set in Enumerable.Range(1, 7))
        {
            var zones = design.Zones.Where((_, index) => ((set >> index) & 1) == 1).ToList();
            var whole = Subsystem.Joined(centre, zones);
            var p = zones.Aggregate(centre.Terminal.Cost, (sum, zone) => sum.DiagonalStack(zone.Terminal.Cost));
            var k = zones.Aggregate(
                centre.Terminal.Gain.SubMatrix(0, 2, 0, centre.States), (sum, zone) => sum.DiagonalStack(zone.Terminal.Gain));
            foreach (var (place, zone) in zones.Index())
            {
                var load = k.Row(2 + place);
                load[whole.Inputs[2 + place]] += 1;
                k += centre.Terminal.Gain.SubMatrix(0, 2, centre.States, 1).Resize(k.RowCount, 1) * load.ToRowMatrix() * zone.Share;
            }

            var closed = whole.A + (whole.B * k);
            var change = (closed.Transpose() * p * closed) - p + whole.Q + (k.Transpose() * whole.R * k);
            Assert.True(((change + change.Transpose()) / 2).Evd().EigenValues.Max(value => value.Real) < 1e-6);
            Assert.True(closed.Evd().EigenValues.Max(value => value.Magnitude) < 1);
        }
    }

    [Fact]
    public void A_change_of_the_cost_alone_makes_the_others_move_as_if_a_zone_were_not_there()
    {
        var design = new MasterDesign(Trailer, null);
        var (parts, _) = design.For([true, false, true]);
        double[] centre = [0.1, 1, 0.5, 2, 0.05, 0], front = [0, 0.6, 0, 0], rear = [0.05, -0.4, 0.05, 2];

        var reconfigured = Moves(parts, [.. centre, .. front, 0, 15, 0, -30, .. rear]);
        var without = Moves([design.Centre, design.Zones[0], design.Zones[2]], [.. centre, .. front, .. rear]);

        Assert.Equal((design.Zones[1].A, design.Zones[1].B), (parts[2].A, parts[2].B));
        Assert.InRange(without[2], 0.02, MoveProgram.MostMove);
        Assert.Equal([.. without[..3], 0, without[3]], reconfigured, (one, other) => Math.Abs(one - other) < 1e-3);
    }

    private static double[] Moves(IReadOnlyList<Subsystem> parts, double[] state)
    {
        var inputs = new double[parts.Sum(part => part.Inputs.Count)];
        Limits[] ranges = [.. inputs.Select(_ => new Limits(-0.5, 0.5))], limits = [new(-10, 10), new(-10, 10), new(-10, 10)];
        Assert.True(new MoveProgram(parts, slackWeight: 15).Solve(state, ranges, limits, inputs));
        return inputs;
    }
}

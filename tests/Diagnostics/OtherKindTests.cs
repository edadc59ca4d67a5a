using Reefer.Diagnostics.Inspections;
using Reefer.Models.Profiles;
using Reefer.Telemetry.Samples;

namespace Reefer.Diagnostics.Tests;

public class OtherKindTests
{
    // To the container's twin these samples show a fault.
    private static IReadOnlyList<Sample> Faulty => Trips.Sail("condenser-fouling:0.4@2.5");

    [Theory]
    [InlineData("unit_kind")]
    [InlineData("zone1_air_c")]
    public void A_unit_that_is_no_container_is_left_unjudged_and_its_inspection_says_why(string mark)
    {
        var channel = ChannelInfo.All.Single(info => info.Name == mark).Channel;
        var diagnosis = Diagnosis.Restore(UnitProfile.StarCool, Faulty.With(channel, (_, _) => 1).Diagnose().Save())!;

        Assert.Equal(Faulty[^1].Time, diagnosis.Through);
        Assert.Empty(diagnosis.Findings);
        Assert.Equal((false, null), (diagnosis.HasJudged, diagnosis.Summary));
        Assert.Equal(Verdict.Check, diagnosis.Inspect().Verdict);
        Assert.Contains("containers only", Assert.Single(diagnosis.Inspect().Checks).Detail);
    }

    [Fact]
    public void One_stray_mark_does_not_end_a_containers_diagnosis() =>
        Assert.Equal(Verdict.Failed, Faulty.With(Channel.UnitKind, (day, _) => day == 1 ? 1 : 0).Diagnose().Inspect().Verdict);

    [Fact]
    public void A_position_alone_does_not_turn_a_truck_into_a_container()
    {
        Sample[] samples = [new(Trips.Start) { [Channel.UnitKind] = 1 }, new(Trips.Start.AddMinutes(1)) { [Channel.Latitude] = 50 }];

        Assert.True(samples.Diagnose().IsOtherKind);
    }
}

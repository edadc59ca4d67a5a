using Reefer.Cloud.Core.Alerts;
using Reefer.Cloud.Tests.Rig;
using Reefer.Diagnostics.Findings;
using Reefer.Models.Faults;
using Reefer.Models.Profiles;
using Reefer.Telemetry.Samples;
using static Reefer.Cloud.Tests.Rig.Shore;

namespace Reefer.Cloud.Tests.Core.Diagnoses;

public sealed class SisterTests
{
    // A series that the shore's profile does not describe, so that only its own units can show one of them up.
    private static readonly UnitProfile Series = UnitProfile.StarCool with
    {
        HeaterW = 3800,
        Condenser = UnitProfile.StarCool.Condenser with { AirWPerK = 1000, RefrigerantWPerK = 2400 },
        Evaporator = UnitProfile.StarCool.Evaporator with { ValveM2 = 8e-6, FanLowM3PerS = 0.8 },
    };

    private static readonly ContainerNumber Suspect = ContainerNumber.FromSerial("SISU", 3);

    [Fact]
    public async Task A_unit_fouled_from_its_first_day_is_shown_up_by_its_series_until_it_is_cleaned()
    {
        await using var shore = await StartAsync();
        async Task ReportAsync(string owner, int serial)
        {
            await shore.EnrolAsync(ContainerNumber.FromSerial(owner, serial));
            await shore.SendAsync(ContainerNumber.FromSerial(owner, serial), [Voyages.Individual(serial, Series)]);
        }

        await shore.EnrolAsync(Suspect);
        var fouled = Voyages.Individual(3, Series, InjectedFault.Parse("condenser-fouling:0.5@0"));
        await shore.SendAsync(Suspect, [[.. fouled.Select(sample => sample with { Time = sample.Time.AddDays(-4) })]]);
        foreach (var (owner, serial) in new[] { ("SISU", 1), ("SISU", 2), ("SISU", 4), ("SITU", 5), ("SIRU", 5) })
        {
            await ReportAsync(owner, serial);
        }

        Assert.Empty(await shore.ListAsync<Alert>("alerts"));

        async Task<string?> VerdictAsync(string owner, int serial) =>
            (await shore.GetAsync($"containers/{ContainerNumber.FromSerial(owner, serial)}")).GetProperty("verdict").GetString();
        Assert.Equal("CHECK", await VerdictAsync("SISU", 1));

        await ReportAsync("SISU", 5);
        Assert.Equal(("PASSED", "CHECK"), (await VerdictAsync("SISU", 1), await VerdictAsync("SITU", 5)));
        var finding = Assert.Single(await shore.ListAsync<Finding>($"containers/{Suspect}/findings"));
        var alert = Assert.Single(await shore.ListAsync<Alert>("alerts"));
        Assert.Contains(Fault.CondenserFouling, finding.Alternatives.Append(finding.Fault));
        Assert.Equal((Basis.Sisters, Basis.Sisters), (finding.Basis, alert.Basis));
        Assert.Contains(finding.Evidence, sentence => sentence.Contains("rests on other units"));
        Assert.Equal("CHECK", await VerdictAsync("SISU", 3));

        await shore.SendAsync(Suspect, Voyages.Individual(3, Series).Chunk(72), oneByOne: true);
        var cleared = Assert.Single(await shore.ListAsync<Alert>("alerts"), one => one.Basis == Basis.Sisters);
        Assert.Equal((alert.Id, true), (cleared.Id, cleared.Cleared is not null));
    }
}

using System.Text.Json;
using Reefer.Control;
using Reefer.Control.Voyages;
using Reefer.Diagnostics;
using Reefer.Edge.Diagnoses;
using Reefer.Edge.Outboxes;
using Reefer.Edge.Panel;
using Reefer.Edge.Tests.Harness;
using Reefer.Models.Faults;
using Reefer.Models.Profiles;
using Reefer.Telemetry;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;

namespace Reefer.Edge.Tests.Diagnoses;

public sealed class OnboardDiagnosisTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();
    private readonly OutboxFile _file;
    private readonly List<UnitEvent> _events = [];

    public OnboardDiagnosisTests() => _file = OutboxFile.Open(new OutboxOptions(_folder.Path) { SyncToDisk = false }, Rig.Container);

    [Fact]
    public async Task A_unit_without_a_link_warns_on_its_panel_through_restarts_and_finds_what_the_shore_will()
    {
        var scenario = Rig.Frozen with { Individual = true, Seed = 4, Faults = [InjectedFault.Parse("condenser-fouling:0.5@3")] };
        await using var rig = await Rig.StartAsync(scenario: scenario);
        rig.Link.Cut();
        for (var hour = 1; hour <= 4.5 * 24; hour++)
        {
            rig.Clock.Advance(TimeSpan.FromHours(1));
            rig.Agent.CatchUp();
            await (hour is 70 or 107 ? rig.RestartAsync() : Task.CompletedTask);
        }

        var status = rig.Agent.Status();
        Assert.False(status.Connected);
        Assert.Contains("<h2>Condenser fouling</h2>", PanelPage.Of(status));

        rig.Link.Mend();
        Assert.Single(await rig.EventsAsync(), one => one.Kind == "finding-condenser-fouling");
        var shore = new Diagnosis(UnitProfile.StarCool);
        rig.Shore.Samples.ToList().ForEach(sample => shore.Observe(sample));
        Assert.Equal(Written(shore.Findings.Where(finding => finding.Cleared is null)), Written(status.Findings));
    }

    [Theory]
    [InlineData("not base64")]
    [InlineData("eyJ2ZXJzaW9uIjogMH0=")]
    public void A_state_that_cannot_be_continued_is_begun_afresh_and_the_shore_is_told(string saved)
    {
        _file.WriteSetting("diagnosis", saved);

        Start().SaveIfDue();
        Start();

        Assert.Equal("diagnosis-restarted", Assert.Single(_events).Kind);
    }

    [Theory]
    [InlineData(60, 0)]
    [InlineData(600, 1)]
    public void A_clock_that_was_once_years_ahead_does_not_end_it_for_good(int minutesBehind, int restarts)
    {
        var diagnosis = Start();
        diagnosis.Observe(new Sample(Rig.Midnight.AddYears(50)));

        foreach (var sample in new Voyage(Rig.Frozen, ControllerKind.Pi).Sail(TimeSpan.FromMinutes(minutesBehind)))
        {
            diagnosis.Observe(sample);
        }

        Assert.Equal(restarts, _events.Count(one => one.Kind == "diagnosis-restarted"));
    }

    public void Dispose()
    {
        _file.Dispose();
        _folder.Dispose();
    }

    private static string Written<T>(T value) => JsonSerializer.Serialize(value, Json.Options);

    private OnboardDiagnosis Start() => new(_file, UnitProfile.StarCool, Rig.Midnight, _events.Add);
}

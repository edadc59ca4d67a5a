using Reefer.Cloud.Core;
using Reefer.Cloud.Core.Alerts;
using Reefer.Cloud.Core.Diagnoses;
using Reefer.Control;
using Reefer.Control.Voyages;
using Reefer.Diagnostics;
using Reefer.Models.Profiles;
using Reefer.Models.Simulation;
using Reefer.Models.Weather;
using Reefer.Telemetry.Samples;

namespace Reefer.Bench.Fleet;

/// <summary>
/// A simulated unit at sea, of which a fleet has many copies. Each copy starts with the twin that the unit's history has made, since a
/// new twin has less to compute and to save than one that has learnt its unit.
/// </summary>
internal sealed class ModelUnit
{
    private readonly Sample[] _lastHours;
    private readonly DiagnosisResult _result;

    /// <param name="voyage">Its first <paramref name="known"/> samples are the history.</param>
    public ModelUnit(Sample[] voyage, int known)
    {
        var twin = new Diagnosis(UnitProfile.StarCool);
        Array.ForEach(voyage[..known], sample => twin.Observe(sample));
        (_lastHours, Ahead) = (voyage[(known - 64)..known], voyage[known..]);
        _result = new(new SavedDiagnosis(twin.Through!.Value, twin.Save()), twin.Findings, twin.Inspect(), [], twin.Summary);
    }

    /// <summary>The samples that are still to be sent.</summary>
    public Sample[] Ahead { get; }

    public bool HasFindings => _result.Findings.Count > 0;

    public string DescribeTwin()
    {
        var before = GC.GetTotalMemory(forceFullCollection: true);
        var twins = Enumerable.Range(0, 200).Select(_ => Diagnosis.Restore(UnitProfile.StarCool, _result.Saved.State)!).ToList();
        twins.ForEach(twin => twin.Inspect());
        var bytes = (GC.GetTotalMemory(forceFullCollection: true) - before) / twins.Count;
        GC.KeepAlive(twins);
        return $"One takes {_result.Saved.State.Length / 1e3:F0} kB in the store and {bytes / 1e3:F0} kB in memory.";
    }

    /// <summary>One sample a minute, frozen for an even seed and chilled for an odd one.</summary>
    public static Sample[] Sail(int seed, DateTimeOffset end, TimeSpan length, params Models.Faults.InjectedFault[] faults)
    {
        var weather = new RouteWeather(TradeRoute.All[seed % TradeRoute.All.Count], seed, 0.4);
        var start = DateTimeOffset.FromUnixTimeSeconds((end - length).ToUnixTimeSeconds() / 60 * 60);
        var scenario = new Scenario(start, seed % 2 == 0 ? -18 : 4, weather).AtSea();
        var voyage = new Voyage(scenario with { Individual = true, Seed = seed, Faults = faults }, ControllerKind.Pi);
        return [.. voyage.Sail(length).Select(sample => sample.Rounded())];
    }

    /// <summary>Eight owners, each with a series of numbers.</summary>
    public static ContainerNumber Number(int index) => ContainerNumber.FromSerial($"BN{(char)('A' + (index % 8))}U", index);

    /// <param name="isWhole">False leaves out the twin's state and summary, for a container that will send nothing.</param>
    public async Task CopyAsync(IStore store, ContainerNumber container, bool isWhole, CancellationToken cancellation)
    {
        await store.Samples.AddAsync(container, _lastHours, cancellation);
        var backlog = (await store.Diagnoses.FindBacklogAsync(container, cancellation))!;
        var result = isWhole ? _result : _result with { Saved = _result.Saved with { State = [0] }, Summary = null };
        result = result with { ChangedAlerts = [.. result.Findings.Select(finding => Alert.Of(container, finding, _lastHours[^1]))] };
        await store.Diagnoses.CompleteAsync(container, backlog, new DiagnosisProgress(null, [], [], []), result, cancellation);
    }
}

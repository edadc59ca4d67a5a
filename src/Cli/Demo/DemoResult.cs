using Reefer.Cloud.Core;
using Reefer.Cloud.Core.Ingest;
using Reefer.Diagnostics.Inspections;
using Reefer.Edge;
using Reefer.Models.Faults;
using Reefer.Telemetry.Samples;

namespace Reefer.Cli.Demo;

/// <summary>What the agents say they did, beside what the shore's store holds.</summary>
/// <param name="PlansOnForecast">How many of the agents' plans rested on a forecast from shore.</param>
internal sealed record DemoResult(
    int Units,
    long SamplesTaken,
    long SamplesStored,
    long UplinkBytes,
    int ForecastsApplied,
    int PlansOnForecast,
    IReadOnlyList<DemoResult.Row> Containers)
{
    private const int Page = 2000;

    public static async Task<DemoResult> GatherAsync(
        IReadOnlyList<PlannedUnit> fleet, IReadOnlyList<Agent> agents, IStore store, DateTimeOffset end)
    {
        var (rows, stored) = (new List<Row>(), 0L);
        foreach (var unit in fleet)
        {
            var findings = await store.Diagnoses.ReadFindingsAsync(unit.Container, CancellationToken.None);
            var inspection = await store.Diagnoses.FindInspectionAsync(unit.Container, CancellationToken.None);
            var found = findings.Select(finding => finding.Fault).Distinct().ToList();
            var verdict = inspection?.Verdict ?? Verdict.Check;
            rows.Add(new Row(unit.Container.Value, unit.Scenario.Unit.Name, unit.Scenario.SetpointC, unit.InjectedBy(end), found, verdict));
            stored += await CountAsync(store, unit.Container);
        }

        return new DemoResult(
            fleet.Count,
            agents.Sum(agent => agent.SamplesTaken),
            stored,
            agents.Sum(agent => agent.UplinkBytes),
            agents.Sum(agent => agent.ForecastsApplied),
            agents.Sum(agent => agent.PlansOnForecast),
            rows);
    }

    public void Describe(TextWriter text)
    {
        static string Listed(IEnumerable<Fault> faults) => string.Join(", ", faults.Select(FaultNames.Of).DefaultIfEmpty("-"));

        text.WriteLine();
        text.WriteLine($"{"Container",-13}{"Profile",-18}{"Set point",9}  {"Injected",-19}{"Found",-19}Verdict");
        foreach (var row in Containers)
        {
            var (injected, found) = (Listed(row.Injected is { } fault ? [fault] : []), Listed(row.Found));
            text.WriteLine(
                $"{row.Container,-13}{row.Profile,-18}{row.SetpointC,6} °C  {injected,-19}{found,-18} {VerdictNames.Of(row.Verdict)}");
        }

        text.WriteLine();
        var sentKb = UplinkBytes / 1000;
        text.WriteLine($"{SamplesStored} of {SamplesTaken} samples stored, for {sentKb} kB sent. {ForecastsApplied} forecasts applied.");
    }

    private static async Task<long> CountAsync(IStore store, ContainerNumber container)
    {
        var (count, range) = (0L, TimeRange.All);
        while (await store.Samples.ReadAsync(container, range, Page, CancellationToken.None) is [.., var last] page)
        {
            count += page.Count;
            range = range.After(last.Time);
        }

        return count;
    }

    internal sealed record Row(
        string Container, string Profile, double SetpointC, Fault? Injected, IReadOnlyList<Fault> Found, Verdict Verdict);
}

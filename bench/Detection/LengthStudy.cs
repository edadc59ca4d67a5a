using Reefer.Control;
using Reefer.Control.Voyages;
using Reefer.Diagnostics;
using Reefer.Models.Faults;
using Reefer.Models.Profiles;
using Reefer.Models.Simulation;
using Reefer.Models.Weather;
using Reefer.Telemetry.Files;
using Reefer.Telemetry.Samples;

namespace Reefer.Bench.Detection;

/// <summary>Whether reading and diagnosing a file takes time in proportion to its length, and memory that does not grow with it.</summary>
internal static class LengthStudy
{
    private const int SailedDays = 15, LooksAtMemory = 5;

    private static readonly int[] Lengths = [45, 180, 720];
    private static readonly DateTimeOffset Start = new(2026, 1, 1, 0, 0, 0, TimeSpan.Zero);

    public static void Run() => Scratch.Run(folder => Measure(Path.Combine(folder, "samples.csv")));

    // The file holds one voyage over and over. Its condenser fouls and is clean again at each start, so findings are raised and cleared.
    private static void Measure(string path)
    {
        var scenario = new Scenario(Start, -20, new DailySine(25, 5)).AtSea() with
        {
            Individual = true,
            Seed = 1,
            Faults = [InjectedFault.Parse("condenser-fouling:0.35@10+24h")],
        };
        List<Sample> voyage = [.. new Voyage(scenario, ControllerKind.Pi).Sail(TimeSpan.FromDays(SailedDays))];
        Write(path, voyage, Lengths[0]);
        Timing.Race(1, () => Timing.ProcessorS(() => Diagnose(path, _ => { })));

        Table.Head("Days", "Rows", "File, MB", "Processor time, s", "µs a row", "Most memory held, KB", "Largest saved state, KB");
        foreach (var days in Lengths)
        {
            Write(path, voyage, days);
            var (rows, seconds) = (days * voyage.Count / SailedDays, Timing.ProcessorS(() => Diagnose(path, _ => { })));

            // In a second pass, since a full collection takes time.
            var (before, held, saved, row) = (GC.GetTotalMemory(forceFullCollection: true), 0L, 0, 0);
            Diagnose(path, diagnosis =>
            {
                saved = ++row % 1440 == 0 ? Math.Max(saved, diagnosis.Save().Length) : saved;
                held = row % (rows / LooksAtMemory) == 0 ? Math.Max(held, GC.GetTotalMemory(forceFullCollection: true) - before) : held;
            });
            Table.Row(
                $"{days}", $"{rows:N0}", $"{new FileInfo(path).Length / 1e6:F0}", $"{seconds:F2}", $"{1e6 * seconds / rows:F1}",
                $"{held / 1024}", $"{saved / 1024.0:F1}");
        }
    }

    private static void Diagnose(string path, Action<Diagnosis> afterRow)
    {
        var diagnosis = new Diagnosis(UnitProfile.StarCool);
        foreach (var (_, sample) in SampleFile.Read(path, new ReadOptions(), _ => { }))
        {
            diagnosis.Observe(sample);
            afterRow(diagnosis);
        }

        diagnosis.Inspect();
    }

    private static void Write(string path, List<Sample> voyage, int days)
    {
        using var text = new StreamWriter(path);
        using var csv = new SampleCsvWriter(text, "bench", Enum.GetValues<Channel>());
        for (var day = 0; day < days; day += SailedDays)
        {
            foreach (var sample in voyage)
            {
                csv.Write(sample with { Time = sample.Time.AddDays(day) });
            }
        }
    }
}

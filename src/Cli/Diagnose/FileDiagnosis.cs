using Reefer.Cli.Shell;
using Reefer.Diagnostics;
using Reefer.Telemetry;
using Reefer.Telemetry.Files;
using Reefer.Telemetry.Samples;

namespace Reefer.Cli.Diagnose;

/// <summary>Puts the samples of some files through one diagnosis for each container, in the order in which they were taken.</summary>
internal sealed class FileDiagnosis(ReadOptions options, TextWriter notes, Progress progress, CancellationToken stop)
{
    // Samples in time order stream through. Others must be held and sorted, at about 260 bytes each.
    private const int MostSamplesToSort = 4_000_000;
    private const int MostContainers = 20_000;

    /// <returns>In the order in which the containers first appear.</returns>
    public OrderedDictionary<string, Diagnosis> Run(IReadOnlyList<string> paths, Func<Diagnosis> start)
    {
        List<Source> sources = [];
        try
        {
            sources.AddRange(paths.Select(path => new Source(path, PipedSamples.IsPipe(path) ? new PipedSamples() : null)));
            return Run(sources, start);
        }
        finally
        {
            sources.ForEach(source => source.Piped?.Dispose());
        }
    }

    private OrderedDictionary<string, Diagnosis> Run(List<Source> sources, Func<Diagnosis> start)
    {
        var diagnoses = new OrderedDictionary<string, Diagnosis>();
        var disordered = new Dictionary<string, List<Sample>>();
        foreach (var (container, sample) in Read(sources, again: false))
        {
            if (!diagnoses.TryGetValue(container, out var diagnosis))
            {
                diagnosis = diagnoses.Count < MostContainers
                    ? diagnoses[container] = start()
                    : throw new BadInputException($"The files hold over {MostContainers} containers. Diagnose fewer at a time.");
            }

            if (sample.Time < diagnosis.Through)
            {
                disordered.TryAdd(container, []);
            }

            diagnosis.Observe(sample);
        }

        if (disordered.Count > 0)
        {
            Gather(sources, disordered);
        }

        // The sort is stable, so of two samples with one time the first counts, as it does on shore.
        foreach (var (container, samples) in disordered)
        {
            var diagnosis = diagnoses[container] = start();
            foreach (var index in Enumerable.Range(0, samples.Count).OrderBy(index => samples[index].Time))
            {
                stop.ThrowIfCancellationRequested();
                diagnosis.Observe(samples[index]);
            }
        }

        return diagnoses;
    }

    private void Gather(List<Source> sources, Dictionary<string, List<Sample>> wanted)
    {
        var held = 0;
        foreach (var (container, sample) in Read(sources, again: true))
        {
            if (wanted.TryGetValue(container, out var samples))
            {
                samples.Add(held++ < MostSamplesToSort
                    ? sample
                    : throw new BadInputException($"Over {MostSamplesToSort} samples are out of order. Sort the files, oldest first."));
            }
        }
    }

    private IEnumerable<(string Container, Sample Sample)> Read(List<Source> sources, bool again)
    {
        foreach (var (path, piped) in sources)
        {
            var rows = 0L;
            var samples = again
                ? piped?.Read() ?? SampleFile.Read(path, options, _ => { })
                : SampleFile.Read(path, options, notes.WriteLine);
            foreach (var (container, sample) in samples)
            {
                stop.ThrowIfCancellationRequested();
                if (++rows % 1024 == 0 && progress.IsDue)
                {
                    progress.Show($"{path}: {rows} samples so far.");
                }

                if (!again)
                {
                    piped?.Add(container, sample);
                }

                yield return (container, sample);
            }
        }
    }

    private sealed record Source(string Path, PipedSamples? Piped);
}

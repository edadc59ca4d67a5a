using Reefer.Cli.Lab.Fleets;
using Reefer.Diagnostics;
using Reefer.Diagnostics.Causes;
using Reefer.Diagnostics.Ranking;
using Reefer.Models.Faults;
using Reefer.Numerics;

namespace Reefer.Cli.Lab.Train;

/// <summary>What a ranker was asked about a drawn unit, and the right answer.</summary>
internal sealed record Example(Symptoms Symptoms, Fault Fault)
{
    // A finding is named within its first blocks, so all of those count. Later ones are much alike, and are thinned out.
    private const int FirstBlocks = 6, ThenEvery = 6;

    /// <summary>Each voyage serves twice: as the unit's own logger kept it, and as one of another grade would have.</summary>
    public static List<Example> Of(DrawnUnit unit, SampleCache cache, CancellationToken stop)
    {
        var another = unit.Logging.Grade switch { Grade.Full => Grade.Basic, Grade.Basic => Grade.Poor, _ => Grade.Full };
        var samples = cache.Of(unit).ToList();
        var injected = unit.Faults.Single();
        List<Example> examples = [];
        foreach (var logging in (Logging[])[unit.Logging, Logging.Draw(new SeededRandom(unit.Logging.Seed), another)])
        {
            stop.ThrowIfCancellationRequested();
            var recorder = new Recorder();
            var diagnosis = new Diagnosis(unit.Profile, recorder);
            foreach (var sample in logging.Keep(samples))
            {
                diagnosis.Observe(sample);
            }

            examples.AddRange(recorder.Asked
                .Where(asked => !asked.IsSecond && TreeRanker.Covers(asked) && asked.Time > DrawnUnit.Start.AddSeconds(injected.OnsetS))
                .Where((_, index) => index < FirstBlocks || index % ThenEvery == 0)
                .Select(asked => new Example(asked, injected.Fault)));
        }

        return examples;
    }

    private sealed class Recorder : ICauseRanker
    {
        public List<Symptoms> Asked { get; } = [];

        public double[] Rank(Symptoms symptoms)
        {
            Asked.Add(symptoms);
            return symptoms.BySignature;
        }
    }
}

using System.Text.Json.Serialization;
using Reefer.Diagnostics.Findings;
using Reefer.Telemetry.Samples;
using Reefer.Telemetry.Trips;

namespace Reefer.Diagnostics.Inspections;

/// <summary>Infers trips from the samples: a trip is a spell of running for one kind of cargo.</summary>
internal sealed class TripLog
{
    // A crane lift or a truck leg takes hours.
    private static readonly TimeSpan LongestBreak = TimeSpan.FromHours(24);

    // A pre-trip inspection or a self-test is no trip.
    private static readonly TimeSpan Shortest = TimeSpan.FromHours(12);

    // More than any schedule or cold treatment moves in one step.
    private const double OtherCargoK = 10;

    /// <summary>The newest trip that has ended.</summary>
    [JsonInclude]
    public Trip? Ended { get; private set; }

    /// <summary>The trip that no sample has shown the end of.</summary>
    [JsonIgnore]
    public Trip? UnderWay => Spell is { } spell && spell.Last - spell.Start >= Shortest
        ? new Trip(spell.Start) { SetpointC = spell.KeptSetpointC, WorstAmbientC = spell.WorstAmbientC }
        : null;

    [JsonInclude]
    private Running? Spell { get; set; }

    /// <summary>The time of the sample that showed the first trip to be over.</summary>
    [JsonInclude]
    private DateTimeOffset? FirstSettled { get; set; }

    /// <summary>What the twin expects of a unit it has learnt on all its trips, and a finding that may rest on that says so.</summary>
    public Finding Attributed(Finding finding) => finding.Basis == Basis.OwnHistory && finding.Raised > FirstSettled
        ? finding with
        {
            Basis = Basis.EarlierTrips,
            Evidence = [.. finding.Evidence, "What is expected rests on this unit's earlier trips too."],
        }
        : finding;

    public void Follow(in Sample sample)
    {
        var setpointC = sample[Channel.SetpointC];
        var runs = !IdleSpells.IsOff(sample);
        if (Spell is { } before
            && (sample.Time - before.Last > LongestBreak || (runs && Math.Abs(setpointC - before.SetpointC ?? 0) >= OtherCargoK)))
        {
            Ended = UnderWay is { } trip ? trip with { End = before.Last } : Ended;
            FirstSettled ??= Ended is null ? null : sample.Time;
            Spell = null;
        }

        if (!runs)
        {
            return;
        }

        var spell = Spell ??= new Running { Start = sample.Time };
        spell.SetpointC = setpointC ?? spell.SetpointC;

        // A wrong set point at loading is soon put right, so the one that counts is that at which the spell became a trip.
        spell.KeptSetpointC = spell.Last - spell.Start < Shortest ? spell.SetpointC : spell.KeptSetpointC ?? spell.SetpointC;
        spell.WorstAmbientC = Nullable.Compare(sample[Channel.AmbientC], spell.WorstAmbientC) > 0
            ? sample[Channel.AmbientC]
            : spell.WorstAmbientC;
        spell.Last = sample.Time;
    }

    internal sealed class Running
    {
        public DateTimeOffset Start { get; init; }

        public DateTimeOffset Last { get; set; }

        public double? SetpointC { get; set; }

        public double? KeptSetpointC { get; set; }

        public double? WorstAmbientC { get; set; }
    }
}

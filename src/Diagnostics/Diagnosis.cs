using Reefer.Diagnostics.Causes;
using Reefer.Diagnostics.Detection;
using Reefer.Diagnostics.Findings;
using Reefer.Diagnostics.Health;
using Reefer.Diagnostics.Inspections;
using Reefer.Diagnostics.Prognosis;
using Reefer.Diagnostics.Ranking;
using Reefer.Diagnostics.Residuals;
using Reefer.Diagnostics.State;
using Reefer.Diagnostics.Twin;
using Reefer.Models.Faults;
using Reefer.Models.Profiles;
using Reefer.Telemetry.Samples;
using Reefer.Telemetry.Trips;

namespace Reefer.Diagnostics;

/// <summary>One container's samples in, findings out. The result depends on the samples and their times alone.</summary>
internal sealed class Diagnosis
{
    private readonly UnitProfile _profile;
    private readonly ICauseRanker _ranker;
    private readonly UnitTwin _twin;
    private readonly DiagnosisState _state;
    private readonly Terms _terms = new();
    private readonly Outlook _outlook = new();
    private IReadOnlyList<HealthParameter>? _health;

    public Diagnosis(UnitProfile profile, ICauseRanker? ranker = null)
        : this(profile, ranker, new DiagnosisState { Profile = profile.Name })
    {
    }

    private Diagnosis(UnitProfile profile, ICauseRanker? ranker, DiagnosisState state) =>
        (_profile, _ranker, _twin, _state) = (profile, ranker ?? DefaultRanker, new UnitTwin(profile), state);

    public static ICauseRanker DefaultRanker => TreeRanker.BuiltIn;

    /// <summary>The time of the newest sample taken in.</summary>
    public DateTimeOffset? Through => _state.Through;

    /// <summary>Standing ones first, and then the most likely first.</summary>
    public IReadOnlyList<Finding> Findings => [.. _state.Book.Findings.Select(Foresee).Select(Trips.Attributed)];

    /// <summary><see cref="Findings"/> without their days to failure, which take some milliseconds to work out.</summary>
    public IReadOnlyList<Finding> BareFindings => _state.Book.Findings;

    /// <summary>One for each fault, by its number, as of the last block that has closed.</summary>
    public IReadOnlyList<HealthParameter> Health => _health ??= Review.Health(_state);

    public TripLog Trips => _state.Trips;

    /// <summary>Null until a block has closed.</summary>
    public Duty? Duty => Duty.Of(_state);

    /// <summary>What sister units are compared by. Null for the first two days, with a baseline, and without a speed.</summary>
    public UnitSummary? Summary => _state.Summary;

    /// <summary>The same of its last days of running.</summary>
    public UnitSummary? Lately => _state.Kept.Lately(_state);

    /// <summary>Whether its first days were those of a healthy unit of its profile's type. Null without a summary of them.</summary>
    public bool? FitsProfile => Summary is null ? null : FirstDays.FitsProfile(Summary);

    /// <summary>Whether it goes on from the state of an earlier release. A replay of the samples then gives more.</summary>
    public bool IsMigrated => _state.IsMigrated;

    /// <summary>Whether it is a truck or a multi-temperature unit. The twin is a container's, and leaves their samples alone.</summary>
    public bool IsOtherKind => _state.IsOtherKind;

    /// <summary>Whether enough running has been seen to judge anything.</summary>
    public bool HasBaseline => _state.Memory.WasTaught || _state.Memory.Closed >= Window.FirstBlocks;

    /// <summary>Whether any block has been compared with a baseline. Until then, having no findings says nothing.</summary>
    public bool HasJudged => Health.Any(parameter => parameter.Hours > 2 * Block.Length.TotalHours)
        || _state.Memory.Tracks.Any(track => !_state.Memory.WasTaught && track.Learnt > 0);

    /// <summary>Null for a state that is damaged, of another profile or of an unknown version. Replay the samples then.</summary>
    public static Diagnosis? Restore(UnitProfile profile, ReadOnlySpan<byte> saved, ICauseRanker? ranker = null) =>
        StateFormat.Read(saved) is { } state && state.Profile == profile.Name && state.Memory.Tracks.Length == Residual.All.Count
            ? new Diagnosis(profile, ranker, state)
            : null;

    public byte[] Save() => StateFormat.Write(_state);

    /// <summary>A new diagnosis that takes all that this one has seen as healthy, and so judges from its first block.</summary>
    public Diagnosis StartAnother()
    {
        var taught = StateFormat.Read(Save())!;
        var twin = new TwinState { UsualPowerW = taught.Twin.UsualPowerW };
        return new(
            _profile, _ranker, new DiagnosisState { Profile = _profile.Name, Twin = twin, Memory = taught.Memory.AsBaseline(Through) });
    }

    /// <summary>Takes in the next sample. One that is not after <see cref="Through"/> is ignored.</summary>
    /// <returns>What this unit's sensors would read if it were healthy, where the twin can say.</returns>
    public Sample? Observe(in Sample sample)
    {
        if (sample.Time <= Through)
        {
            return null;
        }

        // A sample without air temperatures, such as a position alone, does not tell of the kind.
        _state.IsOtherKind = sample.IsOfOtherKind || (IsOtherKind && (sample[Channel.SupplyC] ?? sample[Channel.ReturnC]) is null);
        if (IsOtherKind)
        {
            _state.Through = sample.Time;
            _state.Trips.Follow(sample);
            return null;
        }

        var stepS = (sample.Time - (Through ?? sample.Time)).TotalSeconds;
        if (_state.Memory.IsFullAt(sample.Time) && _state.Memory.CloseBlock(Through!.Value))
        {
            Review.Block(_state, _ranker, sample.Time);
            _health = null;
        }

        _state.Through = sample.Time;
        _state.Data.Follow(sample);
        _state.Temperature.Follow(sample, stepS);
        _state.Idle.Follow(sample);
        _state.Trips.Follow(sample);
        var (reported, standing) = (_state.Twin.Reported, _state.Book.Changes);
        var moment = _twin.Follow(_state.Twin, _state.Stuck.Screen(sample, _state.Book), stepS);
        if ((moment?.HasNewCargo == true || _state.Idle.HasJustStopped) && _state.Kept.IsDue(sample.Time))
        {
            _state.Kept.Keep(Ratings.Applied(Review.Health(_state), _state, _profile), Lately, sample.Time);
        }

        if (moment is not null)
        {
            _state.Starvation.Follow(moment, _state.Book);
        }

        _health = reported == _state.Twin.Reported && standing == _state.Book.Changes && moment?.HasNewCargo != true ? _health : null;
        return moment is null ? null : Compare(moment);
    }

    /// <summary>A fault that it had from its first day, and that only other units of its type show up. It changes nothing.</summary>
    /// <param name="sisters">Without this unit's own. It takes four that ran in the same range, chilled or frozen.</param>
    public IReadOnlyList<Finding> AgainstSisters(IReadOnlyList<UnitSummary> sisters) =>
        Summary is not null && !_state.Book.Findings.Any(finding => finding.Basis == Basis.Profile)
            && FirstDays.AgainstSisters(Summary, sisters) is { } found && !_state.Book.Stands(found.Finding.Fault)
            && !Review.IsRepaired(found, _state.Memory.Window())
            ? [found.Finding]
            : [];

    /// <param name="next">The trip that is booked next, if any.</param>
    public Inspection Inspect(Trip? next = null, AmongSisters? sisters = null) =>
        Inspector.Of(this, _state, _profile, next, sisters ?? AmongSisters.None);

    /// <summary>What the samples after <paramref name="done"/> say of a fault that somebody has seen to.</summary>
    public RepairCheck CheckRepair(Fault fault, DateTimeOffset done, IReadOnlyList<Finding>? bySisters = null) =>
        RepairCheck.Of(_state, fault, done, bySisters ?? []);

    private Finding Foresee(Finding finding) => finding is { Cleared: null, Size: not null }
        ? finding with { DaysToFailure = _outlook.For(_profile, Health[(int)finding.Fault], Duty, finding.Since) }
        : finding;

    private void ChangeCargo(Moment moment)
    {
        bool WasHealthy(Residual residual) => !_state.Book.Standing.Any(known => known.Moves(residual));
        _state.Memory.ChangeCargo(WasHealthy(Residual.HeatLoad));
        if (Setpoint.IsChilled(_state.Twin.Hold.LoadedAtC) && moment[Channel.CompressorHz] is not null)
        {
            foreach (var residual in Residual.All.Where(residual => residual.WaterSwing > 0 && WasHealthy(residual)))
            {
                _state.Memory.ChangeWater(residual);
            }
        }
    }

    private Sample? Compare(Moment moment)
    {
        var memory = _state.Memory;
        if (moment.HasNewCargo)
        {
            ChangeCargo(moment);
        }

        memory.Note(moment);
        var expected = new Sample(moment.Time);
        for (var index = 0; index < Residual.All.Count; index++)
        {
            var (residual, track) = (Residual.All[index], memory.Tracks[index]);
            _terms.Clear();
            if (residual.Compare(moment, _terms) is not { } comparison
                || residual.Deviation(comparison) is not (> -50_000 and < 50_000 and var deviation))
            {
                continue;
            }

            var predicted = track.Predict(_terms.Values);
            track.Pool.Add(residual, comparison, deviation, deviation - predicted, _terms.Values);
            if (residual.Reading(moment, residual.Shifted(comparison.Expected, predicted)) is var (channel, value)
                && ChannelInfo.Of(channel).Allows(value) && (track.Weights is not null || moment.Circuit is { HasSpeed: true }))
            {
                expected[channel] = value;
            }
        }

        return moment.Steady is null ? null : expected.Rounded();
    }
}

using System.Text.Json;
using Reefer.Diagnostics.Causes;
using Reefer.Diagnostics.Detection;
using Reefer.Diagnostics.Findings;
using Reefer.Diagnostics.Inspections;
using Reefer.Diagnostics.Residuals;
using Reefer.Diagnostics.Twin;
using Reefer.Models.Faults;
using Reefer.Models.Profiles;
using Reefer.Telemetry.Samples;

namespace Reefer.Diagnostics;

/// <summary>One container's samples in, findings out. The result depends on the samples and their times alone.</summary>
internal sealed class Diagnosis
{
    // Unlike the public dialect, this keeps every tick of a time, so that a restored diagnosis goes on exactly.
    private static readonly JsonSerializerOptions StateOptions = new() { PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower };

    private readonly UnitProfile _profile;
    private readonly UnitTwin _twin;
    private readonly DiagnosisState _state;
    private readonly (Residual Residual, Watch Watch)[] _watched;

    public Diagnosis(UnitProfile profile)
        : this(profile, new DiagnosisState { Version = DiagnosisState.CurrentVersion, Profile = profile.Name })
    {
    }

    private Diagnosis(UnitProfile profile, DiagnosisState state)
    {
        (_profile, _twin, _state) = (profile, new UnitTwin(profile), state);
        _watched = [.. Residual.All.Select(residual => (residual, WatchOf(residual)))];
    }

    /// <summary>The time of the newest sample taken in.</summary>
    public DateTimeOffset? Through => _state.Through;

    /// <summary>Standing ones first, and then the most likely first.</summary>
    public IReadOnlyList<Finding> Findings => _state.Book.Findings;

    /// <summary>Whether enough steady running has been seen to judge anything.</summary>
    public bool HasBaseline => _watched.Any(entry => entry.Watch.Baseline.IsLearnt);

    /// <summary>Whether any hour has been compared with a baseline. Until then, having no findings says nothing.</summary>
    public bool HasJudged => _watched.Any(entry => entry.Watch.JudgedHours > 0);

    /// <summary>Null for a state that this release cannot continue. Replay the samples then.</summary>
    public static Diagnosis? Restore(UnitProfile profile, ReadOnlySpan<byte> saved)
    {
        try
        {
            return JsonSerializer.Deserialize<DiagnosisState>(saved, StateOptions) is { Version: DiagnosisState.CurrentVersion } state
                && state.Profile == profile.Name && Residual.All.All(residual => state.Watches.ContainsKey(residual.Name))
                ? new Diagnosis(profile, state)
                : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    public byte[] Save() => JsonSerializer.SerializeToUtf8Bytes(_state, StateOptions);

    /// <summary>A new diagnosis that takes what this one has learnt as healthy, and so judges from its first hour.</summary>
    public Diagnosis StartAnother() => new(_profile, new DiagnosisState
    {
        Version = DiagnosisState.CurrentVersion,
        Profile = _profile.Name,
        Watches = Restore(_profile, Save())!._state.Watches
            .ToDictionary(entry => entry.Key, entry => new Watch { Baseline = entry.Value.Baseline }),
    });

    /// <summary>Takes in the next sample. One that is not after <see cref="Through"/> is ignored.</summary>
    /// <returns>What this unit's sensors would read if it were healthy, where the twin can say.</returns>
    public Sample? Observe(in Sample sample)
    {
        if (sample.Time <= Through)
        {
            return null;
        }

        var stepS = (sample.Time - (Through ?? sample.Time)).TotalSeconds;
        if (Through is { } last && HourOf(last) != HourOf(sample.Time))
        {
            CloseHour(HourOf(last), sample.Time);
        }

        _state.Through = sample.Time;
        _state.Data.Follow(sample);
        _state.Temperature.Follow(sample, stepS);
        return _twin.Follow(_state.Twin, sample, stepS) is { } expectation ? Compare(expectation) : null;
    }

    public Inspection Inspect()
    {
        var standing = Findings.Where(finding => finding.Cleared is null).ToList();
        List<InspectionCheck> checks = [_state.Temperature.Check(Through)];
        if (_state.Data.Check(Through) is { } data)
        {
            checks.Add(data);
        }

        checks.AddRange(Part.All.Select(part => part.Check(standing, WatchOf, Through)));
        if (standing.Find(finding => finding.Fault == Fault.Unknown) is { } unexplained)
        {
            checks.Add(new("unexplained", Verdict.Check, unexplained.Evidence[0]));
        }

        return new Inspection(checks.Max(check => check.Verdict), checks);
    }

    private static DateTimeOffset HourOf(DateTimeOffset time) =>
        new(time.UtcTicks - (time.UtcTicks % TimeSpan.TicksPerHour), TimeSpan.Zero);

    private Watch WatchOf(Residual residual) => _state.Watches[residual.Name];

    private Sample? Compare(Expectation expectation)
    {
        Span<double> features = stackalloc double[Expectation.Features];
        expectation.Describe(features);
        var expected = new Sample(expectation.Sample.Time);
        foreach (var (residual, watch) in _watched)
        {
            if (residual.Compare(expectation) is not { } comparison
                || residual.Deviation(comparison.Measured, comparison.Expected) is not (> -1000 and < 1000 and var deviation))
            {
                continue;
            }

            watch.Hour.Add(comparison.Measured, deviation, comparison.Doubt, features);
            var healthy = residual.Shifted(comparison.Expected, watch.Baseline.Predict(features));
            if (residual.Reading(expectation, healthy) is var (channel, value) && ChannelInfo.Of(channel).Allows(value))
            {
                expected[channel] = value;
            }
        }

        return expectation.Circuit is null ? null : expected.Rounded();
    }

    private void CloseHour(DateTimeOffset hourStart, DateTimeOffset now)
    {
        if (_watched.All(entry => entry.Watch.Hour.Count == 0))
        {
            return;
        }

        foreach (var (residual, watch) in _watched)
        {
            watch.Judge(residual, hourStart);
        }

        var hourEnd = hourStart.AddHours(1);
        _state.Book.Review(Explanation.Of(WatchOf, hourEnd), WatchOf, now);
        var trusted = !_state.Book.HasStanding && _watched.All(entry => Math.Abs(entry.Watch.LevelAt(hourEnd) ?? 0) < Watch.QuietBelow);
        foreach (var (residual, watch) in _watched)
        {
            watch.CloseHour(residual, trusted);
        }
    }
}

using Reefer.Diagnostics;
using Reefer.Diagnostics.Findings;
using Reefer.Edge.Outboxes;
using Reefer.Models.Faults;
using Reefer.Models.Profiles;
using Reefer.Telemetry;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;

namespace Reefer.Edge.Diagnoses;

/// <summary>The shore's diagnosis, run on the unit's own samples as they are taken. For one thread at a time.</summary>
internal sealed class OnboardDiagnosis
{
    private const string SettingName = "diagnosis";

    // Findings change on the hour, and are costly to list.
    private const int MinutesBetweenLooks = 15;

    // It spares the flash. An agent that is killed has a gap of up to this many samples in what it has judged.
    private const int SamplesBetweenSaves = 60;

    // A diagnosis ignores samples older than its newest. That outlasts a gateway that boots in 1970 and is then told the time, but a
    // clock that was once years ahead would end it for good.
    private const int MostIgnored = 6 * 60;
    private static readonly TimeSpan LongestWait = TimeSpan.FromDays(1);

    private readonly OutboxFile _file;
    private readonly UnitProfile _profile;
    private readonly Action<UnitEvent> _tell;
    private Diagnosis _diagnosis;
    private Fault[] _told;
    private int _unsaved, _ignored;
    private bool _isDue, _hasFailed;

    public OnboardDiagnosis(OutboxFile file, UnitProfile profile, DateTimeOffset now, Action<UnitEvent> tell)
    {
        (_file, _profile, _tell) = (file, profile, tell);
        var restored = Restore(out var wasSaved);
        _diagnosis = restored ?? new Diagnosis(profile);
        _told = [.. Standing.Select(finding => finding.Fault)];
        if (wasSaved && restored is null)
        {
            StartAgain(_diagnosis, now, "What it had learnt is damaged, or is of another release or profile.");
        }
    }

    /// <summary>The most likely first.</summary>
    public IEnumerable<Finding> Standing => _diagnosis.Findings.Where(finding => finding.Cleared is null);

    /// <inheritdoc cref="Diagnosis.HasJudged"/>
    public bool HasJudged => _diagnosis.HasJudged;

    public void Observe(in Sample sample)
    {
        try
        {
            _ignored = _diagnosis.Through - sample.Time > LongestWait ? _ignored + 1 : 0;
            if (_ignored > MostIgnored)
            {
                StartAgain(_diagnosis.StartAnother(), sample.Time, "The unit's clock stays behind the samples that it had judged.");
            }

            _diagnosis.Observe(sample);
            if (sample.Time.Minute % MinutesBetweenLooks == 0)
            {
                TellChanges(sample.Time);
            }

            _isDue |= ++_unsaved >= SamplesBetweenSaves;
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            // Control runs on this thread, and the cargo must not depend on a detector. One that fails again and again is told of once.
            StartAgain(new Diagnosis(_profile), sample.Time, _hasFailed ? null : $"It failed: {failure.Message}");
            _hasFailed = true;
        }
    }

    public void SaveIfDue()
    {
        if (_isDue)
        {
            Save();
        }
    }

    /// <summary>A disk that fails is tried again when the next save is due; the outbox logs it.</summary>
    public void Save()
    {
        try
        {
            (_unsaved, _isDue) = (0, false);
            _file.WriteSetting(SettingName, Convert.ToBase64String(_diagnosis.Save()));
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            // As in Observe, control goes on. The state that was saved before stays.
        }
    }

    private static string Describe(Finding finding) => string.Join(' ', [
        $"The unit finds {FaultNames.Of(finding.Fault)}, since {IsoTime.Format(finding.Since)},",
        FormattableString.Invariant($"with a confidence of {finding.Confidence:F2}."),
        .. finding.Evidence,
        finding.Advice,
    ]).TrimEnd();

    private Diagnosis? Restore(out bool wasSaved)
    {
        wasSaved = true;
        try
        {
            var saved = _file.ReadSetting(SettingName);
            wasSaved = saved is not null;
            return saved is null ? null : Diagnosis.Restore(_profile, Convert.FromBase64String(saved));
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            return null;
        }
    }

    private void StartAgain(Diagnosis next, DateTimeOffset time, string? cause)
    {
        (_diagnosis, _told, _ignored) = (next, [], 0);
        if (cause is not null)
        {
            _isDue = true;
            _tell(new UnitEvent(time, "diagnosis-restarted", $"The diagnosis on board starts afresh, without its findings. {cause}"));
        }
    }

    private void TellChanges(DateTimeOffset time)
    {
        var standing = Standing.DistinctBy(finding => finding.Fault).ToList();
        if (standing.Count == _told.Length && standing.TrueForAll(finding => _told.Contains(finding.Fault)))
        {
            return;
        }

        foreach (var name in _told.Except(standing.Select(finding => finding.Fault)).Select(FaultNames.Of))
        {
            _tell(new UnitEvent(time, $"finding-{name}-ended", $"The unit no longer finds {name}."));
        }

        foreach (var finding in standing.Where(finding => !_told.Contains(finding.Fault)))
        {
            _tell(new UnitEvent(time, $"finding-{FaultNames.Of(finding.Fault)}", Describe(finding)));
        }

        (_told, _isDue) = ([.. standing.Select(finding => finding.Fault)], true);
    }
}

using System.Text.Json;
using Microsoft.Data.Sqlite;
using Microsoft.Extensions.Logging;
using Reefer.Control;
using Reefer.Control.Programs;
using Reefer.Control.SelfTests;
using Reefer.Control.Tuning;
using Reefer.Edge.Cycle;
using Reefer.Edge.Outboxes;
using Reefer.Models.Profiles;
using Reefer.Telemetry;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Messages.TuningSets;
using Reefer.Telemetry.Samples;

namespace Reefer.Edge.Settings;

/// <summary>The settings in force, and the answers to the shore's wishes. A message is applied whole or not at all.</summary>
internal sealed partial class ShoreSettings
{
    private const string SettingName = "desired";

    // A test may leave the air at its limit. One upon another would keep it there, and the cargo would follow.
    private static readonly TimeSpan BetweenSelfTests = TimeSpan.FromHours(1);

    // From this on, a version is the Unix time at which the message was sent.
    private const long FirstDatedVersion = 1_000_000_000;

    private readonly OutboxFile _file;
    private readonly Mode _mode;
    private readonly IUnitProfile _profile;
    private readonly ProfileMark _mark;
    private readonly ILogger _logger;
    private readonly Action<UnitEvent> _tell;
    private SavedSettings _saved;
    private bool _isUnsaved;

    /// <param name="tell">Takes the events of programs that begin and end.</param>
    public ShoreSettings(
        OutboxFile file,
        double configuredSetpointC,
        DateTimeOffset now,
        Action<UnitEvent> tell,
        ILogger logger,
        Mode mode = Mode.Control,
        IUnitProfile? profile = null)
    {
        (_file, _mode, _tell, _logger, _profile) = (file, mode, tell, logger, profile ?? UnitProfile.StarCool);
        _mark = _profile.Mark();
        WereLost = !TryLoad(file, out var saved);
        _saved = saved ?? new SavedSettings(configuredSetpointC);
        if (WereLost)
        {
            tell(new UnitEvent(now, "settings-lost", "The saved settings are damaged. Send set point, program and tuning again."));
        }

        Tuning = new Probation(_saved.Tuning);
        if (Tuning.Refit(_mark, now) is { } dropped)
        {
            tell(dropped);
        }

        if (_mode == Mode.Control && Tuning.Resume(now) is { } rolledBack)
        {
            tell(rolledBack);
        }

        Program = _saved.Program is var (asked, state) ? new ProgramRun(asked, state) : null;

        // Whoever spoke last is obeyed: an installer who edits the set point expects it to count.
        if (_saved.ConfiguredSetpointC != configuredSetpointC)
        {
            _saved = _saved with { ConfiguredSetpointC = configuredSetpointC, SetpointC = null, Program = null };
            _isUnsaved = Save(_saved) is not null;
            Replace(null, now, FormattableString.Invariant($"The configuration's set point was changed to {configuredSetpointC} °C."));
        }
        else if (Program is not null && (_mode == Mode.Monitor
            ? "The agent is in the mode monitor, and cannot carry it out."
            : ProfileRules.ProgramProblem(Program.Program, _profile)) is { } cause)
        {
            _saved = _saved with { Program = null };
            _isUnsaved = Save(_saved) is not null;
            Replace(null, now, cause);
        }
        else if (Program is not null)
        {
            LogResumed(logger, Program.Describe());
        }
        else if (SetpointC != configuredSetpointC)
        {
            LogRestored(logger, SetpointC, configuredSetpointC);
        }
    }

    /// <summary>What was saved could not be read, so the configured set point may well be that of another cargo.</summary>
    public bool WereLost { get; }

    /// <summary><see cref="SaveProgress"/> keeps how far it has come.</summary>
    public Probation Tuning { get; }

    /// <summary>Null under a plain set point. <see cref="SaveProgress"/> keeps how far it has come.</summary>
    public ProgramRun? Program { get; private set; }

    /// <inheritdoc cref="SavedSettings.ReachUnitBy"/>
    public DateTimeOffset? ReachUnitBy => _saved.ReachUnitBy;

    public Goal Goal => Program?.Goal ?? new Goal(_saved.SetpointC ?? _saved.ConfiguredSetpointC) { Zones = _saved.Zones };

    public double SetpointC => Goal.SetpointC;

    public Forecast? Forecast => _saved.Forecast;

    public PriceSignal? Prices => _saved.Prices;

    public IReadOnlyList<PowerCut> PowerCuts => _saved.PowerCuts;

    /// <summary>The one that was accepted and has not ended.</summary>
    public SelfTest? SelfTest => _saved.SelfTest;

    /// <summary>The answer to the highest version so far. Any thread may read it.</summary>
    public Reported? LastAnswer => Volatile.Read(ref _saved) is { Answer: { } answer } ? WithTuning(answer) : null;

    /// <summary>Since this start.</summary>
    public int ForecastsApplied { get; private set; }

    /// <summary>Judges a payload of the desired topic. If it is good, it is saved and in force on return.</summary>
    public Reported Answer(ReadOnlySpan<byte> payload, DateTimeOffset now)
    {
        var message = DesiredMessage.Read(payload);
        var last = _saved.Answer;

        // The shore retains its last message, so the broker delivers it again on every connection.
        if (message.Version == last?.Version && message.Digest() == _saved.Digest)
        {
            return WithTuning(last);
        }

        var answer = message.Version switch
        {
            0 => new Reported(0, false, message.Problem),
            var version when version < last?.Version =>
                new Reported(version, false, $"It is stale: this unit has already answered version {last.Version}."),
            var version when version == last?.Version =>
                new Reported(version, false, "It repeats the version of a different message. Send it under a higher one."),
            _ => AnswerNew(message, now),
        };
        if (!answer.Applied)
        {
            LogRefused(_logger, answer.Version, answer.Reason);
        }

        return WithTuning(answer);
    }

    /// <summary>Takes a set point from the panel, which ends any program.</summary>
    /// <returns>Why it is refused, or null.</returns>
    public string? TakeFromPanel(double setpointC, DateTimeOffset now)
    {
        var (fromC, next) = (SetpointC, _saved with { SetpointC = setpointC, Program = null, SetOnBoard = now, ReachUnitBy = null });
        if ((ModeRules.SetpointProblem(_mode) ?? Setpoint.Problem(setpointC) ?? ProfileRules.SetpointProblem(_profile) ?? Keep(next))
            is { } problem)
        {
            return problem;
        }

        var cause = FormattableString.Invariant($"The set point was changed at the panel, from {fromC} to {setpointC} °C.");
        Replace(null, now, cause);
        _tell(new UnitEvent(now, "panel-setpoint", cause));
        return null;
    }

    /// <returns>Why it is refused, or null.</returns>
    public string? TakeFromPanel(ZoneOrder order, DateTimeOffset now)
    {
        var problem = ModeRules.SetpointProblem(_mode) ?? ZoneOrder.Problem([order]) ?? ProfileRules.ZonesProblem([order], _profile)
            ?? Keep(_saved.WithZones([order]) with { Program = null, SetOnBoard = now });
        if (problem is null)
        {
            var cause = $"At the panel, somebody asked for {order.Describe()}.";
            Replace(null, now, cause);
            _tell(new UnitEvent(now, "panel-zone", cause));
        }

        return problem;
    }

    /// <returns>Why it is refused, or null.</returns>
    public string? TakeFromPanel(SelfTest test, DateTimeOffset now)
    {
        var problem = ModeRules.SelfTestProblem(_mode) ?? ProfileRules.SelfTestProblem(_profile) ?? test.Problem()
            ?? SelfTestProblem(Program, now) ?? Keep(_saved with { SelfTest = test });
        if (problem is null)
        {
            _tell(new UnitEvent(now, "panel-self-test", $"A self-test of {string.Join(", ", test.Parts)} was asked for at the panel."));
        }

        return problem;
    }

    /// <summary>Takes a set point that was made at the unit's own controller. It ends any program.</summary>
    public void TakeFromUnit(double setpointC, DateTimeOffset now, string cause)
    {
        _saved = _saved with { SetOnBoard = now };
        GiveUpOrder(setpointC, now, cause);
    }

    /// <summary>Ends the shore's set point or program, for the set point that the unit has.</summary>
    public void GiveUpOrder(double unitC, DateTimeOffset now, string cause)
    {
        _saved = _saved with { SetpointC = unitC, Program = null, ReachUnitBy = null };
        _isUnsaved = Save(_saved) is not null;
        Replace(null, now, cause);
    }

    public void NoteUnitReached() => (_saved, _isUnsaved) = (_saved with { ReachUnitBy = null }, true);

    public void EndSelfTest(DateTimeOffset time, bool hadBegun) =>
        (_saved, _isUnsaved) = (_saved with { SelfTest = null, SelfTestEnded = hadBegun ? time : _saved.SelfTestEnded }, true);

    /// <summary>Writes what has changed without a message. If the disk fails, the next call tries again.</summary>
    public void SaveProgress()
    {
        if (_isUnsaved || Program?.State != _saved.Program?.State || Tuning.State != _saved.Tuning)
        {
            _saved = _saved with { Program = Saved(Program), Tuning = Tuning.State };
            _isUnsaved = Save(_saved) is not null;
        }
    }

    private static SavedProgram? Saved(ProgramRun? run) => run is null ? null : new SavedProgram(run.Program, run.State);

    // What was saved is held to the same limits as what the shore sends.
    private static bool TryLoad(OutboxFile file, out SavedSettings? saved)
    {
        try
        {
            saved = file.ReadSetting(SettingName) is { } json ? JsonSerializer.Deserialize<SavedSettings>(json, Json.Options) : null;
        }
        catch (JsonException)
        {
            saved = null;
            return false;
        }

        var isUnusable = (saved?.Program is var (asked, state)
                && (asked.Problem() is not null || state.Step < 0 || state.Step >= (asked.Steps?.Count ?? 1)))
            || (saved?.SetpointC is { } setpointC && Setpoint.Problem(setpointC) is not null)
            || (saved?.Zones is [_, ..] zones && ZoneOrder.Problem(zones) is not null)
            || (saved?.Tuning?.Proven.Problem() ?? saved?.Tuning?.Trial?.Tuning.Problem()) is not null;
        saved = isUnusable ? null : saved;
        return !isUnusable;
    }

    [LoggerMessage(LogLevel.Information, "The last set point, {SetpointC} °C, holds in place of the configured {ConfiguredC} °C.")]
    private static partial void LogRestored(ILogger logger, double setpointC, double configuredC);

    [LoggerMessage(LogLevel.Information, "The shore's program goes on. {Program}")]
    private static partial void LogResumed(ILogger logger, string program);

    [LoggerMessage(LogLevel.Information, "The shore changed the set point from {FromC} to {ToC} °C (version {Version}).")]
    private static partial void LogSetpoint(ILogger logger, double fromC, double toC, long version);

    [LoggerMessage(LogLevel.Warning, "Refused the shore's settings of version {Version}. {Reason}")]
    private static partial void LogRefused(ILogger logger, long version, string? reason);

    private Reported AnswerNew(DesiredMessage message, DateTimeOffset now)
    {
        var problem = message.Desired switch
        {
            { Expires: var expires } when expires < now =>
                $"It expired at {IsoTime.Format(expires)}, and the unit's clock says {IsoTime.Format(now)}.",
            { } desired when ModeRules.Problem(desired, _mode) is { } beyondMode => beyondMode,
            { Tuning: { } set } when set.ProblemFor(_mark) is { } misfit => misfit,
            { } desired when ProfileRules.Problem(desired, _profile) is { } unfit => unfit,
            { SetpointC: not null } or { Program: not null } or { Zones: not null } when _saved.SetOnBoard is { } set
                && message.Version >= FirstDatedVersion && message.Version < set.ToUnixTimeSeconds() =>
                $"It was sent before the temperature was set at the unit, at {IsoTime.Format(set)}. Send it again if it is still wanted.",
            { SelfTest: not null } desired => SelfTestProblem(ProgramUnder(desired, now), now),
            _ => message.Problem,
        };
        var accepted = problem is null ? message.Desired : null;
        var program = ProgramUnder(accepted, now);
        var next = _saved with
        {
            SetpointC = accepted?.SetpointC ?? _saved.SetpointC,
            ReachUnitBy = accepted is { SetpointC: not null } or { Program: not null } ? accepted.Expires : _saved.ReachUnitBy,
            Program = Saved(program),
            Forecast = accepted?.Forecast ?? _saved.Forecast,
            Prices = accepted?.Prices is { } prices ? (prices.PerKwh.Count > 0 ? prices : null) : _saved.Prices,
            PowerCuts = accepted?.PowerCuts ?? _saved.PowerCuts,
            SelfTest = accepted?.SelfTest ?? _saved.SelfTest,
            Tuning = accepted?.Tuning is { } tuning ? Tuning.Offered(tuning, message.Version) : Tuning.State,
            Answer = new Reported(message.Version, problem is null, problem),
            Digest = message.Digest(),
        };
        next = accepted?.Zones is { } zones ? next.WithZones(zones) : next;

        // A set point that a restart would silently undo is worse than one that is refused. A redelivery is judged anew.
        if (Save(next) is { } failure)
        {
            return new Reported(message.Version, false, problem ?? $"The unit cannot save it: {failure}");
        }

        if (accepted?.SetpointC is { } setpointC && setpointC != SetpointC)
        {
            LogSetpoint(_logger, SetpointC, setpointC, message.Version);
        }

        if (accepted?.Zones is { } orders)
        {
            _tell(new UnitEvent(now, "zones", $"The shore asked for {string.Join(", ", orders.Select(order => order.Describe()))}."));
        }

        _saved = next;
        Replace(program, now, program is null ? FormattableString.Invariant($"The shore sent a set point of {next.SetpointC} °C.") : null);
        if (accepted?.Tuning is not null)
        {
            _tell(Tuning.Take(next.Tuning!, now));
        }

        ForecastsApplied += accepted?.Forecast is null ? 0 : 1;
        return next.Answer!;
    }

    private ProgramRun? ProgramUnder(Desired? desired, DateTimeOffset now) => desired switch
    {
        { Program: { } asked } => Program?.ContinuedAs(asked) ?? new ProgramRun(asked, now),
        { SetpointC: not null } or { Zones: not null } => null,
        _ => Program,
    };

    private void Replace(ProgramRun? next, DateTimeOffset now, string? cause)
    {
        if (next == Program)
        {
            return;
        }

        if (Program is { } last && (next is null || (last.IsTreating && last.ContinuedAs(next.Program) is null)))
        {
            _tell(last.Ended(now, cause ?? "The shore sent another program."));
        }

        if ((Program = next) is not null)
        {
            _tell(new UnitEvent(now, "program", Program.Describe()));
        }
    }

    // What the cargo can bear at the moment is for the test itself to judge. These would not change by waiting a little.
    private string? SelfTestProblem(ProgramRun? program, DateTimeOffset now) =>
        program?.IsTreating == true ? CargoSafety.UnderTreatment
        : SelfTest is not null ? "Another self-test has not ended yet."
        : _saved.SelfTestEnded is { } ended && (now - ended).Duration() < BetweenSelfTests
            ? $"The cargo needs a rest after the last self-test. Ask again from {IsoTime.Format(ended + BetweenSelfTests)}."
        : null;

    private Reported WithTuning(Reported answer) =>
        answer with { Tuning = Volatile.Read(ref _saved).Tuning?.Report(), Profile = _mark };

    private string? Keep(SavedSettings next)
    {
        var failure = Save(next);
        _saved = failure is null ? next : _saved;
        return failure is null ? null : $"The unit cannot save it: {failure}";
    }

    // Returns why it failed, or null.
    private string? Save(SavedSettings settings)
    {
        try
        {
            _file.WriteSetting(SettingName, JsonSerializer.Serialize(settings, Json.Options));
            return null;
        }
        catch (SqliteException problem)
        {
            return problem.Message;
        }
    }
}

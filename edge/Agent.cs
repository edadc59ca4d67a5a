using Microsoft.Data.Sqlite;
using Microsoft.Extensions.Logging;
using Reefer.Control.Events;
using Reefer.Edge.Clocks;
using Reefer.Edge.Cycle;
using Reefer.Edge.Diagnoses;
using Reefer.Edge.Drivers;
using Reefer.Edge.Events;
using Reefer.Edge.Outboxes;
using Reefer.Edge.Panel;
using Reefer.Edge.Panel.History;
using Reefer.Edge.Settings;
using Reefer.Edge.Uplinks;
using Reefer.Models.Profiles;
using Reefer.Telemetry;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;

namespace Reefer.Edge;

/// <summary>
/// The software on board one container. Control runs on the thread that calls <see cref="CatchUp"/>, the uplink runs beside it,
/// and the two meet only in the outbox and in two queues. So control never waits for the link.
/// </summary>
internal sealed class Agent : IAsyncDisposable
{
    // Well below the control period, so that a cycle runs soon after it is due.
    private static readonly TimeSpan Tick = TimeSpan.FromSeconds(1);

    private readonly Lock _control = new();
    private readonly TimeProvider _clock;
    private readonly OutboxFile _file;
    private readonly Outbox _outbox;
    private readonly EventLog _events;
    private readonly UnitClock _time;
    private readonly OnboardDiagnosis _diagnosis;
    private readonly ShoreSettings _settings;
    private readonly ControllerMemory _memory;
    private readonly ControlCycle _cycle;
    private readonly Uplink _uplink;
    private bool _hasTuningNews, _disposed;

    /// <param name="clock">The unit's clock, which dates the samples and paces control and batches.</param>
    /// <param name="networkClock">Times the link's waits and backoff; real time unless given.</param>
    /// <exception cref="BadInputException">The set point is out of range, or the data folder cannot be used.</exception>
    public Agent(AgentOptions options, IUnitDriver driver, TimeProvider clock, ILogger logger, TimeProvider? networkClock = null)
    {
        if (Setpoint.Problem(options.SetpointC) is { } problem)
        {
            throw new BadInputException(problem);
        }

        (_clock, Options) = (clock, options);
        History = options.KeepsHistory ? new SampleHistory(Path.Combine(options.Outbox.Folder, SampleHistory.FolderName), logger) : null;
        _file = OutboxFile.Open(options.Outbox, options.Container);
        try
        {
            _outbox = new Outbox(_file, logger);
            _events = new EventLog(_outbox, logger);
            _time = new UnitClock(clock, options.Boot, _file, _outbox, _events.Tell);
            var now = _time.Look(out _);
            _events.TellTrouble(_file, now);
            _settings = new ShoreSettings(_file, options.SetpointC, now, _events.Tell, logger, options.Mode, options.Profile);

            // The twin passes over the samples of other kinds of unit, whichever container's profile it has.
            _diagnosis = new OnboardDiagnosis(_file, options.Profile.Container ?? UnitProfile.StarCool, now, _events.Tell);
            var booked = new BookedSetpoint(driver, _settings, _file, _events.Tell);
            if (options.Mode == Mode.Monitor)
            {
                booked.Forget();
            }

            _memory = new ControllerMemory(_file);
            _cycle = new ControlCycle(options, driver, booked, _settings, _diagnosis, _memory, _outbox, _events, now);
            _cycle.GiveUpSelfTest(now, "The agent was restarted.");
            _cycle.Sampled = Follow;

            // A start counts against a tuning on probation, even if it does not last a minute.
            _outbox.Commit();
            _settings.SaveProgress();
            _uplink = new Uplink(
                options.Container, options.Uplink, _outbox, _time, () => _settings.LastAnswer, networkClock ?? TimeProvider.System, logger);
        }
        catch (SqliteException failure)
        {
            _file.Dispose();
            throw new BadInputException(_file.Unusable(failure), failure);
        }
        catch
        {
            _file.Dispose();
            throw;
        }
    }

    public AgentOptions Options { get; }

    /// <summary>Null unless the options ask for it.</summary>
    public SampleHistory? History { get; }

    /// <summary>The set point in force: the configured one, the shore's, or that of its program.</summary>
    public double SetpointC => _cycle.SetpointC;

    public bool IsConnected => _uplink.IsConnected;

    /// <summary>Until it does, samples are held and the shore's settings wait.</summary>
    public bool KnowsTime => _time.IsKnown;

    public long CyclesRun => _cycle.CyclesRun;

    public long SamplesTaken => _cycle.SamplesTaken;

    /// <summary>Every byte written to the broker's socket, MQTT's framing included.</summary>
    public long UplinkBytes => _uplink.BytesSent;

    public long DownlinkBytes => _uplink.BytesReceived;

    public int ForecastsApplied => _settings.ForecastsApplied;

    public int PlansOnForecast => _cycle.PlansOnForecast;

    /// <summary>What the panel shows. Any thread may ask.</summary>
    public UnitStatus Status()
    {
        lock (_control)
        {
            var controller = _cycle.Controller;
            return new UnitStatus(Options.Container.Value, _time.Now, IsConnected, SetpointC, _cycle.Latest, _diagnosis.HasJudged)
            {
                Mode = Options.Mode,
                SelfTestProblem = ModeRules.SelfTestProblem(Options.Mode) ?? ProfileRules.SelfTestProblem(Options.Profile),
                Findings = [.. _diagnosis.Standing],
                Notices = _cycle.Notices,
                Fallback = controller.FallbackReason,
                Program = _settings.Program?.Describe(),
                SelfTest = _settings.SelfTest is null ? null : controller.SelfTest?.Describe() ?? "It is about to begin.",
                Tuning = _settings.Tuning.Describe(),
                Cargo = controller.Observer is { } observer ? Briefings.Describe(observer) : null,
                Plan = controller.Plan is { } plan ? Briefings.Describe(plan) : null,
                Events = _events.Recent,
            };
        }
    }

    /// <summary>For the panel, from any thread, as are the next four.</summary>
    /// <returns>Why it is refused, or null.</returns>
    public string? ChangeSetpoint(double setpointC) => AtPanel(now => _settings.TakeFromPanel(setpointC, now));

    public string? ChangeZone(ZoneOrder order) => AtPanel(now => _settings.TakeFromPanel(order, now));

    public string? StartSelfTest(SelfTest test) => AtPanel(now => _settings.TakeFromPanel(test, now));

    public string? StopSelfTest() => AtPanel(now =>
    {
        var problem = _settings.SelfTest is null ? "No self-test is under way." : null;
        _cycle.GiveUpSelfTest(now, "It was stopped at the panel.");
        return problem;
    });

    public void TellPanelLocked(string text) => AtPanel(now =>
    {
        _events.Tell(new UnitEvent(now, "panel-locked", text));
        return null;
    });

    /// <summary>Starts the uplink, unless it is running.</summary>
    public void Start() => _uplink.Start();

    /// <summary>Takes what the shore has asked for, and runs every control cycle that is due. Its samples are stored on return.</summary>
    public void CatchUp()
    {
        lock (_control)
        {
            ObjectDisposedException.ThrowIf(_disposed, this);
            var now = _time.Look(out var wasSet);
            if (wasSet)
            {
                _cycle.StartAgainAt(now);
            }

            // Whether a message has expired cannot be told before the time is known.
            while (_time.IsKnown && _uplink.TryTakeDesired(out var payload))
            {
                _uplink.Report(_settings.Answer(payload, now));
            }

            if (_cycle.RunThrough(now))
            {
                _uplink.Wake();
            }

            if (_hasTuningNews && _settings.LastAnswer is { } answer)
            {
                _hasTuningNews = false;
                _uplink.Report(answer);
            }
        }
    }

    /// <summary>Runs uplink and control by the unit's clock, and returns when cancelled.</summary>
    public async Task RunAsync(CancellationToken cancellation)
    {
        Start();
        using var timer = new PeriodicTimer(Tick, _clock);
        await using var stop = cancellation.Register(timer.Dispose);
        do
        {
            CatchUp();
        }
        while (await timer.WaitForNextTickAsync(CancellationToken.None));
    }

    /// <summary>Completes when the agent is connected and subscribed, and the shore has acknowledged every sealed batch.</summary>
    public Task SettledAsync(CancellationToken cancellation) => _uplink.SettledAsync(cancellation);

    /// <summary>Seals the open batch too, so that on completion the shore has every sample taken before the call.</summary>
    public Task DrainAsync(CancellationToken cancellation)
    {
        _outbox.Seal(Lane.Samples);
        _outbox.Seal(Lane.Events);
        _uplink.Wake();
        return SettledAsync(cancellation);
    }

    /// <summary>Says "offline" and disconnects. What the shore has not acknowledged stays in the outbox.</summary>
    public async ValueTask DisposeAsync()
    {
        lock (_control)
        {
            if (_disposed)
            {
                return;
            }

            _disposed = true;
            _cycle.Release();
        }

        await _uplink.DisposeAsync();
        _time.Save();
        _outbox.Commit();
        _settings.SaveProgress();
        _diagnosis.Save();
        _memory.Save(_cycle.Controller);
        History?.Flush();
        _file.Dispose();
    }

    private string? AtPanel(Func<DateTimeOffset, string?> change)
    {
        lock (_control)
        {
            return _disposed ? "The agent is stopping." : change(_time.Now);
        }
    }

    private void Follow(Sample sample)
    {
        History?.Add(sample);

        // In the other modes the loops drive nothing, so a probation stands still.
        if (Options.Mode == Mode.Control && _settings.Tuning.Follow(sample, _cycle.Controller) is { } verdict)
        {
            _events.Tell(verdict);
            _hasTuningNews = true;
        }

        _cycle.Controller.Tuning = _settings.Tuning.InForce;
    }
}

using Reefer.Models.Profiles;
using Reefer.Models.Simulation;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;

namespace Reefer.Control.SelfTests;

/// <summary>
/// One self-test, from its request to its result. It waits until the cargo can bear it, and then takes the planner's place above the
/// inner loops. It judges nothing: its samples are the evidence, and the detectors read them like any others.
/// </summary>
internal sealed class SelfTestRun(SelfTest request, IUnitProfile profile)
{
    public const string OnlyContainers = "Only containers have self-tests.";

    private const double UnsettledShare = 0.5;

    // Outlasts a defrost and the recovery from it.
    private static readonly TimeSpan LongestWait = TimeSpan.FromHours(2);

    // Outlasts the compressor's shortest run and rest.
    private static readonly TimeSpan LongestDelay = TimeSpan.FromMinutes(10);

    private readonly List<string> _measured = [];
    private Sequence? _sequence;
    private Goal _goal;
    private int _stage;
    private StageMeans _means = new();
    private DateTimeOffset? _since;
    private TimeSpan _obeyed;
    private string? _waitingFor;

    /// <summary>Null until the test has ended, whichever way.</summary>
    public UnitEvent? Result { get; private set; }

    /// <summary>Whether it has got as far as to move anything.</summary>
    public bool HasBegun => _sequence?.Stages.Count > 0;

    private Stage? Running => Result is null ? _sequence?.Stages[_stage] : null;

    /// <returns>What to ask of the inner loops; null while the controller is to do as usual.</returns>
    public Demand? Step(in Sample readings, in Goal goal, IReadOnlyList<PowerCut> cuts)
    {
        _since ??= readings.Time;
        if (Running is { } stage)
        {
            var reason = CargoSafety.AgainstGoingOn(readings, goal) ?? (goal == _goal ? null : "The set point was changed.");
            if ((reason ?? Follow(stage, readings)) is { } cause)
            {
                Abort(readings.Time, cause);
            }
        }
        else if (Result is null)
        {
            TryToStart(readings, goal, cuts);
        }

        return Running?.Demand;
    }

    /// <summary>What it is doing, for a person.</summary>
    public string Describe() => Result?.Text ?? $"The self-test of {string.Join(", ", request.Parts)} " + (Running is { } stage
        ? $"is at stage {_stage + 1} of {_sequence!.Stages.Count}: {stage.Name}."
        : $"waits for a safe moment. {_waitingFor}".TrimEnd());

    public Commands Adjust(in Commands commands) => Running?.CondenserFan is { } fan ? commands with { CondenserFan = fan } : commands;

    /// <summary>Ends the test, unless it has ended.</summary>
    public void Abort(DateTimeOffset time, string reason) => End(time, "self-test-aborted", $"was given up. {reason}");

    private void TryToStart(in Sample readings, in Goal goal, IReadOnlyList<PowerCut> cuts)
    {
        if ((_waitingFor = CargoSafety.AgainstStarting(readings, goal, cuts)) is { } reason)
        {
            if (goal.IsTreating || readings.Time - _since >= LongestWait)
            {
                End(readings.Time, "self-test-refused", $"was not run. {reason}");
            }

            return;
        }

        var (returnC, container) = (readings[Channel.ReturnC]!.Value, profile.Container ?? throw new NotSupportedException(OnlyContainers));
        (_sequence, _goal) = (Sequence.For(request, container, goal, returnC, readings[Channel.AmbientC] ?? returnC), goal);
        _since = readings.Time;
        if (_sequence.Stages.Count == 0)
        {
            End(readings.Time, "self-test-refused", "was not run.");
        }
    }

    // Returns why the stage cannot be finished, or null.
    private string? Follow(Stage stage, in Sample readings)
    {
        var length = TimeSpan.FromMinutes(stage.Minutes);
        var obeys = readings[Channel.CompressorHz] is not { } hz || hz > 0 == stage.Cools;
        _obeyed += obeys ? UnitController.Period : TimeSpan.Zero;
        if (obeys && _obeyed > length * UnsettledShare)
        {
            _means.Add(readings);
        }

        if (_obeyed < length && !(readings[Channel.ReturnC] <= stage.UntilC))
        {
            var isLate = (readings.Time - _since!.Value).Duration() - _obeyed > LongestDelay;
            return !isLate ? null : stage.Cools ? "The compressor does not keep running." : "The compressor does not stop.";
        }

        _measured.AddRange(stage.UntilC is null ? [_means.Describe(stage)] : []);
        (_means, _obeyed, _since) = (new StageMeans(), TimeSpan.Zero, readings.Time);
        if (++_stage == _sequence!.Stages.Count)
        {
            End(readings.Time, "self-test", "has run.");
        }

        return null;
    }

    private void End(DateTimeOffset time, string kind, string outcome)
    {
        var leftOut = _sequence?.LeftOut is [_, ..] parts
            ? FormattableString.Invariant(
                $" The {string.Join(" and ", parts)} cannot be run steadily without supply air under {_goal.LowestSupplyC:0.##} °C.")
            : "";
        var opening = $"The self-test of {string.Join(", ", request.Parts)} {outcome}{leftOut}";
        Result ??= new UnitEvent(time, kind, string.Join(' ', [opening, .. _measured]));
    }
}

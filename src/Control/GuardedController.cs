using Reefer.Control.Safety;
using Reefer.Control.SelfTests;
using Reefer.Control.Supervision;
using Reefer.Models.Components;
using Reefer.Models.Simulation;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;

namespace Reefer.Control;

/// <summary>The controller of a unit that is no container: a control law, above the same safety limits as a container's.</summary>
internal sealed class GuardedController : IUnitController
{
    private readonly IControlLaw _law;
    private readonly NoticeBoard _notices = new();
    private readonly SafetyLayer _safety;
    private IReadOnlyList<Notice> _ofLaw = [];
    private DateTimeOffset? _lastTime;

    public GuardedController(IControlLaw law, CompressorLimits limits, double setpointC) =>
        (_law, _safety, Goal) = (law, new SafetyLayer(limits, _notices), new Goal(setpointC));

    public Goal Goal { get; set; }

    public ControlTuning Tuning { get; set; } = ControlTuning.BuiltIn;

    public Forecast? Forecast { get; set; }

    public PriceSignal? Prices { get; set; }

    public IReadOnlyList<PowerCut> PowerCuts { get; set; } = [];

    public SelfTestRun? SelfTest { get; set; }

    public IReadOnlyList<Notice> Notices => _notices.Standing;

    // Every law rests the compressor under a light load.
    public bool MovesAirOnPurpose => true;

    public Commands Step(in Sample raw)
    {
        var stepS = Math.Clamp((raw.Time - (_lastTime ?? raw.Time)).TotalSeconds, 0, UnitController.LongestStepS);
        _lastTime = raw.Time;
        SelfTest?.Abort(raw.Time, SelfTestRun.OnlyContainers);
        var readings = _law.Screen(raw, stepS);
        var asked = _law.Decide(readings, Goal, Tuning, stepS);
        if (!ReferenceEquals(_law.Notices, _ofLaw))
        {
            PostNoticesOfLaw();
        }

        return _safety.Apply(asked, readings, Goal, stepS);
    }

    public Guidance Supervise(in Sample raw)
    {
        Watch(raw);
        return new Guidance(Goal.SetpointC, FanMode.Automatic);
    }

    public void Watch(in Sample raw) => _lastTime = raw.Time;

    public void TakeOver() => _safety.TakeOver();

    public Sample Report(Sample readings)
    {
        readings[Channel.SetpointC] = Goal.SetpointC;
        _law.Report(ref readings);
        return readings.Rounded();
    }

    private void PostNoticesOfLaw()
    {
        foreach (var kind in _ofLaw.Concat(_law.Notices).Select(notice => notice.Kind))
        {
            _notices.Post(kind, _law.Notices.FirstOrDefault(notice => notice.Kind == kind)?.Text);
        }

        _ofLaw = _law.Notices;
    }
}

using Reefer.Models.Simulation;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;

namespace Reefer.Control;

/// <summary>What a unit that is no container asks of its actuators. <see cref="GuardedController"/> has the last word on it.</summary>
internal interface IControlLaw
{
    /// <summary>The problems that the law works around now. It is the same instance until they change.</summary>
    IReadOnlyList<Notice> Notices => [];

    /// <summary>The readings without those of sensors that have failed, for <see cref="Decide"/> and the safety layer alike.</summary>
    Sample Screen(in Sample raw, double stepS) => raw;

    /// <param name="readings">Any of them may be absent.</param>
    /// <param name="stepS">Since the last call; 0 at the first.</param>
    Commands Decide(in Sample readings, in Goal goal, ControlTuning tuning, double stepS);

    /// <summary>Adds what the law believes and asks for.</summary>
    void Report(ref Sample sample);
}

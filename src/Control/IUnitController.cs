using Reefer.Control.Observation;
using Reefer.Control.Planning;
using Reefer.Control.SelfTests;
using Reefer.Control.Supervision;
using Reefer.Models.Simulation;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;

namespace Reefer.Control;

/// <summary>
/// The controller of any kind of unit, with its safety limits: readings in, commands out. Its users need not know the kind. One that
/// plans nothing passes over what is told of the days ahead and has no plan to show, be it a truck's or a container's <c>pi</c>.
/// </summary>
internal interface IUnitController
{
    Goal Goal { get; set; }

    /// <summary>It may be changed at any time. The caller sees to it that it has no <see cref="ControlTuning.Problem"/>.</summary>
    ControlTuning Tuning { get; set; }

    Forecast? Forecast { get; set; }

    PriceSignal? Prices { get; set; }

    IReadOnlyList<PowerCut> PowerCuts { get; set; }

    /// <summary>While it runs, it takes the place of the usual control. It stays, with its result, until it is taken off.</summary>
    SelfTestRun? SelfTest { get; set; }

    /// <summary>The problems that the controller works around now. It is the same instance until they change.</summary>
    IReadOnlyList<Notice> Notices { get; }

    /// <summary>Whether it lets the air leave the set point for a while, so that only air far off it is poor control.</summary>
    bool MovesAirOnPurpose { get; }

    /// <summary>The plan that is being followed. It is the same instance until the next is made.</summary>
    Plan? Plan => null;

    /// <summary>Why the PI loop stands in for the planner; null while it does not, and for a steady goal, which is never planned.</summary>
    string? FallbackReason => null;

    int PlansOnForecast => 0;

    /// <summary>Of the cargo. Null without one, and until the return air has been measured.</summary>
    HoldObserver? Observer => null;

    /// <summary>Drives the actuators, once in each <see cref="UnitController.Period"/>.</summary>
    Commands Step(in Sample raw);

    /// <summary>Observes, and says what the unit's own controller is to hold.</summary>
    Guidance Supervise(in Sample raw);

    /// <summary>Only observes, while the unit's own controller has it.</summary>
    void Watch(in Sample raw);

    /// <inheritdoc cref="Safety.SafetyLayer.TakeOver"/>
    void TakeOver();

    /// <summary>The sample to keep: the readings, with the set point and what the controller believes and asks for.</summary>
    Sample Report(Sample readings);

    /// <summary>What has been learnt that is worth keeping over a restart.</summary>
    byte[] Save() => [];

    /// <inheritdoc cref="Memory.LearntState.Restore"/>
    bool Restore(ReadOnlySpan<byte> saved, DateTimeOffset? clockSetTo = null) => false;
}

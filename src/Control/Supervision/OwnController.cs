using Reefer.Models.Profiles;
using Reefer.Models.Simulation;
using Reefer.Telemetry.Samples;

namespace Reefer.Control.Supervision;

/// <summary>
/// Stands for the controller that a maker ships, in the simulated unit: <c>pi</c> with its fans always on, or <c>pulsed</c>.
/// </summary>
internal sealed class OwnController(UnitProfile profile)
{
    private readonly UnitController _controller = new(profile, ControllerKind.Pulsed, 0);

    /// <inheritdoc cref="UnitController.TakeOver"/>
    public void TakeOver() => _controller.TakeOver();

    public Commands Step(in Sample readings, Guidance guidance)
    {
        (_controller.SetpointC, _controller.MayPulse) = (guidance.SetpointC, guidance.Fans == FanMode.Automatic);
        return _controller.Step(readings);
    }
}

using Reefer.Models.Profiles;
using Reefer.Models.Simulation;
using Reefer.Telemetry.Samples;

namespace Reefer.Control.Supervision;

/// <summary>Stands for the controller that a maker ships, in the simulated unit.</summary>
internal sealed class OwnController(IUnitProfile profile)
{
    private readonly IUnitController _controller = UnitControllers.CreateMakers(profile);

    /// <inheritdoc cref="IUnitController.TakeOver"/>
    public void TakeOver() => _controller.TakeOver();

    public Commands Step(in Sample readings, Guidance guidance)
    {
        _controller.Goal = new Goal(guidance.SetpointC) { HasContinuousFans = guidance.Fans != FanMode.Automatic };
        return _controller.Step(readings);
    }
}

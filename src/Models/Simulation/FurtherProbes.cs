using Reefer.Models.Hold;
using Reefer.Telemetry.Samples;

namespace Reefer.Models.Simulation;

/// <summary>
/// The second and third cargo probe, of the same grade as the first. They draw on a stream of their own, so that fitting them leaves
/// every other reading of a seed as it is.
/// </summary>
internal sealed class FurtherProbes(SensorKit kit)
{
    private readonly Sensor _outer = kit.InHold(), _halfway = kit.InHold();

    public void Read(Load load, ref Sample sample)
    {
        sample[Channel.Cargo2C] = _outer.Read(load.SurfaceC);
        sample[Channel.Cargo3C] = _halfway.Read((load.SurfaceC + load.CoreC) / 2);
    }
}

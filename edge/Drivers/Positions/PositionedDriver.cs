using Reefer.Control;
using Reefer.Control.Supervision;
using Reefer.Models.Simulation;
using Reefer.Telemetry.Samples;

namespace Reefer.Edge.Drivers.Positions;

/// <summary>Adds a receiver's position to a driver's readings. It disposes of both.</summary>
internal sealed class PositionedDriver(IUnitDriver unit, Receiver receiver) : IUnitDriver, IDisposable
{
    private (IReadOnlyList<Notice> Unit, string? Receiver) _known = (unit.Faults, null);

    public bool IsLive => unit.IsLive;

    public bool HasActuators => unit.HasActuators;

    public IReadOnlyList<Notice> Faults
    {
        get
        {
            if ((unit.Faults, receiver.Problem) is var now && now != _known)
            {
                _known = now;
                field = now.Problem is null ? now.Faults : [.. now.Faults, new Notice("position", now.Problem)];
            }

            return field;
        }
    } = unit.Faults;

    public Sample Read(DateTimeOffset time)
    {
        var sample = unit.Read(time);
        if (receiver.Position is var (latitude, longitude))
        {
            (sample[Channel.Latitude], sample[Channel.Longitude]) = (latitude, longitude);
        }

        return sample;
    }

    public void Apply(in Commands commands) => unit.Apply(commands);

    public double? Guide(Guidance guidance) => unit.Guide(guidance);

    public void Book(double setpointC) => unit.Book(setpointC);

    public double AsBooked(double setpointC) => unit.AsBooked(setpointC);

    public void Release() => unit.Release();

    public void Dispose()
    {
        receiver.Dispose();
        (unit as IDisposable)?.Dispose();
    }
}

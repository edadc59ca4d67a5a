using Reefer.Models.Components;
using Reefer.Models.Faults;
using Reefer.Models.Refrigerants;
using Reefer.Models.Systems;

namespace Reefer.Models.Hold;

/// <summary>
/// Air that is exchanged with the outside, with its heat and its water: through the fresh-air vent, the door and the seals.
/// </summary>
internal sealed class Openings : Component
{
    // Estimates, in kg/s. The seals' heat is part of the walls' measured conductance, so only their water counts here.
    private const double OpenDoor = 0.4;
    private const double Seals = 1 * MoistAir.Density / Units.SecondsPerHour;

    private readonly double _ventPerFanSpeed;
    private readonly FaultSizes _faults;

    /// <param name="freshAirM3PerH">With the fans at high speed, whose pressure drives it.</param>
    public Openings(double freshAirM3PerH, FaultSizes faults)
        : base("openings")
    {
        (_ventPerFanSpeed, _faults) = (freshAirM3PerH * MoistAir.Density / Units.SecondsPerHour / 2, faults);
        Hold = Sending<Air>("hold");
        Outside = Sending<Air>("outside");
        FanSpeed = Reading<Signal>("fan_speed");
        Door = Reading<Signal>("door");
    }

    public Port<Air> Hold { get; }

    public Port<Air> Outside { get; }

    public Port<Signal> FanSpeed { get; }

    public Port<Signal> Door { get; }

    public override void Evaluate(ReadOnlySpan<double> state, Span<double> rates)
    {
        var airFlow = (_ventPerFanSpeed * FanSpeed.At.Value) + (OpenDoor * double.MaxNative(Door.At.Value, _faults[Fault.DoorOpen]));
        Hold.Sent = Flow.Of((airFlow + Seals) * (Outside.At.Humidity - Hold.At.Humidity), MoistAir.EvaporationJPerKg)
            .Heated(airFlow * MoistAir.SpecificHeat * (Outside.At.TemperatureC - Hold.At.TemperatureC));
        Outside.Sent = -Hold.Sent;
    }
}

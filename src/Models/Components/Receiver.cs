using Reefer.Models.Refrigerants;
using Reefer.Models.Systems;

namespace Reefer.Models.Components;

/// <summary>The receiver's liquid and shell (Sørensen, equations C.31 to C.35). Its vapour is counted with the condenser's.</summary>
internal sealed class Receiver : Component
{
    private const double ToleranceK = 1e-6;
    private const int MostIterations = 8;

    private readonly ReceiverDesign _design;
    private readonly Refrigerant _refrigerant;

    public Receiver(ReceiverDesign design, Refrigerant refrigerant, double initialC, double liquidKg)
        : base("receiver")
    {
        (_design, _refrigerant) = (design, refrigerant);
        Pool = Offer<Pool>("pool");
        (Pool.LiquidKg, Pool.TemperatureC) = (liquidKg, initialC);
        var energyJ = HeldJ();
        Declare(StateInfo.Refrigerant("refrigerant_kg", liquidKg), StateInfo.Energy("energy_j", energyJ, Pool.HeatCapacity));
    }

    public Pool Pool { get; }

    public override void Publish(ReadOnlySpan<double> state)
    {
        // Newton's method, from the properties at the last temperature.
        var heldJ = (state[0] * Pool.Liquid.LiquidEnthalpy) + (_design.ShellJPerK * Pool.TemperatureC);
        Pool.LiquidKg = state[0];
        for (var iteration = 0; iteration < MostIterations; iteration++)
        {
            var stepK = (state[1] - heldJ) / Pool.HeatCapacity;
            Pool.TemperatureC += stepK;
            heldJ = HeldJ();
            if (Math.Abs(state[1] - heldJ) < ToleranceK * Pool.HeatCapacity)
            {
                break;
            }
        }
    }

    public override void Evaluate(ReadOnlySpan<double> state, Span<double> rates) => (rates[0], rates[1]) = Pool.Inflow;

    private double HeldJ()
    {
        Pool.Liquid = _refrigerant.SaturatedAt(Pool.TemperatureC, out var perKelvin);
        Pool.HeatCapacity = (Pool.LiquidKg * perKelvin.LiquidEnthalpy) + _design.ShellJPerK;
        return (Pool.LiquidKg * Pool.Liquid.LiquidEnthalpy) + (_design.ShellJPerK * Pool.TemperatureC);
    }
}

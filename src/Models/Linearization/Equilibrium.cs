namespace Reefer.Models.Linearization;

/// <summary>A state and inputs at which no state of the plant moves.</summary>
internal sealed record Equilibrium(OpenLoop Loop, double[] State, double[] Inputs)
{
    /// <summary>Whether the lowest speed cools more than the box needs, so that the heater makes up the balance.</summary>
    public bool IsHeated => Inputs[OpenLoop.HeaterPct] > 0;

    public double[] Outputs => Loop.Outputs(State, Inputs);
}

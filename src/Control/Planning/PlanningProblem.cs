using Reefer.Control.Observation;

namespace Reefer.Control.Planning;

/// <param name="Outlook">For each step of the <see cref="Horizon"/>.</param>
/// <param name="FansMayStop">False for fans that run throughout.</param>
internal sealed record PlanningProblem(
    DateTimeOffset Start, Goal Goal, HoldModel Model, HoldState State, IReadOnlyList<StepOutlook> Outlook, bool FansMayStop)
{
    /// <summary>How far the cargo may be planned from the set point, either way.</summary>
    public double CargoBandK { get; init; } = CargoLimits.CargoBandK;

    /// <summary>How far the air may be planned above it.</summary>
    public double AirAboveK { get; init; } = CargoLimits.AirAboveK;

    /// <summary>The share of the unit's cooling that reaches the hold.</summary>
    public double ArrivingShare { get; init; } = 1;

    /// <summary>The fans are due to run within the first hour, so that the air is mixed and can be measured.</summary>
    public bool MustVentilate { get; init; }

    public bool IsCooling { get; init; }

    /// <summary>1 to take the cargo to the warm end of its band, −1 to the cold end, and 0 to go by cost alone.</summary>
    public int Lean { get; init; }

    /// <summary>What the shelf life is worth that a kelvin of warmer cargo uses up.</summary>
    public double AgeingKwPerK { get; init; }
}

/// <param name="StrayW">The heat that the model lacks.</param>
/// <param name="Price">Of energy, as a multiple of its mean.</param>
/// <param name="PoweredShare">What announced power cuts leave of the step.</param>
internal readonly record struct StepOutlook(double AmbientC, double StrayW = 0, double Price = 1, double PoweredShare = 1);

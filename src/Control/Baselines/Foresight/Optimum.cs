namespace Reefer.Control.Baselines.Foresight;

/// <summary>The best voyage, step by step.</summary>
internal sealed record Optimum(IReadOnlyList<OptimalStep> Steps, double StepS, double EndChargeJ)
{
    public double DrawnJ => Steps.Sum(step => step.Unit.PowerW) * StepS;
}

/// <param name="Unit">The means over the step.</param>
/// <param name="AirK">Above the set point at the step's end, as is <paramref name="CargoK"/>.</param>
internal readonly record struct OptimalStep(Performance Unit, double AirK, double CargoK);

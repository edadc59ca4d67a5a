namespace Reefer.Models.Refrigerants;

/// <summary>Refrigerant on its way from one component to the next. It carries power, not enthalpy, so nothing divides by a flow.</summary>
/// <param name="MassFlow">kg/s.</param>
/// <param name="EnthalpyFlow">W.</param>
internal readonly record struct Flow(double MassFlow, double EnthalpyFlow)
{
    public static Flow Of(double massFlow, double enthalpy) => new(massFlow, massFlow * enthalpy);

    /// <summary>Two pipes that join (Sørensen, equations C.3 and C.4).</summary>
    public static Flow operator +(Flow a, Flow b) => new(a.MassFlow + b.MassFlow, a.EnthalpyFlow + b.EnthalpyFlow);

    public static Flow operator -(Flow a, Flow b) => new(a.MassFlow - b.MassFlow, a.EnthalpyFlow - b.EnthalpyFlow);

    public Flow Heated(double heatW) => new(MassFlow, EnthalpyFlow + heatW);
}

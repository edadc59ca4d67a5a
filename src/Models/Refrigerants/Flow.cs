namespace Reefer.Models.Refrigerants;

/// <summary>
/// Mass and energy on their way from one component to another: refrigerant in a pipe, water in air, or heat or electricity alone.
/// It carries power and not enthalpy, so nothing divides by a flow, and two that join add up (Sørensen, equations C.3 and C.4).
/// </summary>
/// <param name="MassFlow">kg/s.</param>
/// <param name="EnthalpyFlow">W.</param>
internal readonly record struct Flow(double MassFlow, double EnthalpyFlow)
{
    public static Flow Of(double massFlow, double enthalpy) => new(massFlow, massFlow * enthalpy);

    public static Flow Power(double watts) => new(0, watts);

    public static Flow operator +(Flow a, Flow b) => new(a.MassFlow + b.MassFlow, a.EnthalpyFlow + b.EnthalpyFlow);

    public static Flow operator -(Flow a, Flow b) => new(a.MassFlow - b.MassFlow, a.EnthalpyFlow - b.EnthalpyFlow);

    public static Flow operator -(Flow flow) => new(-flow.MassFlow, -flow.EnthalpyFlow);

    public static Flow operator *(Flow flow, double share) => new(flow.MassFlow * share, flow.EnthalpyFlow * share);

    public Flow Heated(double heatW) => new(MassFlow, EnthalpyFlow + heatW);
}

namespace Reefer.Models.Refrigerants;

/// <summary>
/// A pure fluid's reduced Helmholtz energy α(τ, δ), with τ = T_r / T and δ = ρ / ρ_r, from which every other property follows.
/// It is exact and slow; <see cref="Refrigerant"/> tabulates it.
/// </summary>
/// <param name="GasConstant">J/(kg K).</param>
/// <param name="ReducingDensity">kg/m³.</param>
/// <param name="LowestC">With <paramref name="HighestC"/>, the saturation temperatures to tabulate.</param>
/// <param name="IdealLogarithm">The coefficient of ln τ in the ideal part.</param>
internal sealed record EquationOfState(
    double GasConstant,
    double ReducingK,
    double ReducingDensity,
    double LowestC,
    double HighestC,
    double IdealLogarithm,
    IReadOnlyList<HelmholtzTerm> Ideal,
    IReadOnlyList<HelmholtzTerm> Residual)
{
    private const int MostIterations = 60;
    private const double Tolerance = 1e-10;

    public Properties At(double temperatureC, double density)
    {
        var kelvin = temperatureC + Units.ZeroCelsiusK;
        var delta = density / ReducingDensity;
        var (logTau, logDelta) = (Math.Log(ReducingK / kelvin), Math.Log(delta));

        // α, and its derivatives each multiplied by its variables: d = δ ∂α/∂δ, dd = δ² ∂²α/∂δ², dt = δ τ ∂²α/∂δ∂τ, and so on.
        double alpha = logDelta + (IdealLogarithm * logTau), d = 1, dd = -1, t = IdealLogarithm, tt = -IdealLogarithm, dt = 0;
        for (var index = 0; index < Ideal.Count + Residual.Count; index++)
        {
            var term = index < Ideal.Count ? Ideal[index] : Residual[index - Ideal.Count];
            var decay = term.DecayPower == 0 ? 0 : Math.Pow(delta, term.DecayPower);
            var value = term.Coefficient * Math.Exp((term.DensityPower * logDelta) + (term.TemperaturePower * logTau) - decay);
            var slope = term.DensityPower - (term.DecayPower * decay);
            alpha += value;
            d += value * slope;
            dd += value * ((slope * (slope - 1)) - (term.DecayPower * term.DecayPower * decay));
            t += value * term.TemperaturePower;
            tt += value * term.TemperaturePower * (term.TemperaturePower - 1);
            dt += value * term.TemperaturePower * slope;
        }

        var rt = GasConstant * kelvin;
        var stiffness = (2 * d) + dd;
        return new Properties(
            Pressure: density * rt * d,
            Enthalpy: rt * (t + d),
            Gibbs: rt * (alpha + d),
            PressurePerDensity: rt * stiffness,
            HeatCapacityRatio: 1 + ((d - dt) * (d - dt) / stiffness / -tt));
    }

    /// <summary>The density at a pressure, in the phase that <paramref name="guess"/> lies in.</summary>
    public double Density(double temperatureC, double pressure, double guess)
    {
        for (var iteration = 0; iteration < MostIterations; iteration++)
        {
            var state = At(temperatureC, guess);
            var step = (pressure - state.Pressure) / state.PressurePerDensity;
            guess += step;
            if (Math.Abs(step) < Tolerance * guess)
            {
                return guess;
            }
        }

        throw new ArithmeticException($"The equation of state gives no density at {temperatureC} °C and {pressure} Pa.");
    }

    /// <summary>The densities at which liquid and vapour have the same pressure and Gibbs energy, from a guess near them.</summary>
    public (double Liquid, double Vapour) SaturatedDensities(double temperatureC, (double Liquid, double Vapour) guess)
    {
        var (liquid, vapour) = guess;
        for (var iteration = 0; iteration < MostIterations; iteration++)
        {
            // At constant temperature dg = dp / ρ, which gives the pressure at which the two Gibbs energies meet.
            var (l, v) = (At(temperatureC, liquid), At(temperatureC, vapour));
            var pressure = (l.Gibbs - v.Gibbs + (v.Pressure / vapour) - (l.Pressure / liquid)) / ((1 / vapour) - (1 / liquid));
            var step = (pressure - v.Pressure) / v.PressurePerDensity;
            liquid += (pressure - l.Pressure) / l.PressurePerDensity;
            vapour = Math.Max(vapour + step, vapour / 4);
            if (Math.Abs(step) < Tolerance * vapour)
            {
                return (liquid, vapour);
            }
        }

        throw new ArithmeticException($"The equation of state gives no saturation at {temperatureC} °C.");
    }

    /// <summary>In Pa, J/kg, J/kg and Pa m³/kg; the ratio is c_p / c_v.</summary>
    internal readonly record struct Properties(
        double Pressure, double Enthalpy, double Gibbs, double PressurePerDensity, double HeatCapacityRatio);
}

/// <summary>n δ^d τ^t, times exp(−δ^l) where l, the decay power, is not zero.</summary>
internal sealed record HelmholtzTerm(double Coefficient, double TemperaturePower, int DensityPower = 0, int DecayPower = 0);

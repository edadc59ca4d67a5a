namespace Reefer.Models.Refrigerants;

/// <summary>Saturated or superheated gas, in Pa, kg/m³ and J/kg.</summary>
/// <param name="HeatCapacityRatio">c_p / c_v.</param>
internal readonly record struct Vapour(double Pressure, double TemperatureC, double Density, double Enthalpy, double HeatCapacityRatio);

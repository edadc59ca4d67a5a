using System.ComponentModel.DataAnnotations;
using Reefer.Models.Components;
using Reefer.Models.Refrigerants;

namespace Reefer.Models.Trucks;

/// <summary>A compressor of one stage with fixed speeds (Huang, equations 2 and 3). Its hertz are revolutions in a second.</summary>
/// <param name="VariableFromRpm">With a variable drive, the slowest that it may turn; 0 for none.</param>
/// <param name="DisplacementM3">In one revolution.</param>
internal sealed record SteppedCompressor(
    [property: Range(300.0, 9000)] IReadOnlyList<double> SpeedsRpm,
    [property: Range(0.0, 9000)] double VariableFromRpm,
    [property: Range(2e-6, 5e-4)] double DisplacementM3,
    [property: Range(0.01, 0.15)] double Clearance,
    [property: Range(0.3, 0.9)] double IsentropicEfficiency,
    [property: Range(0.5, 1)] double DriveEfficiency,
    [property: Range(0.0, 30)] double FrictionWPerHz,
    [property: Range(1.8e6, 3e6)] double CutOutPa,
    [property: Range(20_000.0, 100_000)] double LowCutOutPa,
    [property: Range(100.0, 180)] double HottestC)
{
    public const int MostSpeeds = 8;
    public const double RpmPerHz = 60;

    // Of p·vⁿ along an isentrope of R134a near its dew line.
    private const double Exponent = 1.07;

    public bool IsVariable() => VariableFromRpm > 0;

    public double StepHz(int step) => SpeedsRpm[step] / RpmPerHz;

    public CompressorLimits Limits() =>
        new(IsVariable() ? VariableFromRpm / RpmPerHz : StepHz(0), SpeedsRpm[^1] / RpmPerHz, CutOutPa, LowCutOutPa, HottestC);

    /// <summary>The speed nearest to the one asked for at which it can run.</summary>
    public double Nearest(double hz) => !(hz > 0) ? 0
        : IsVariable() ? Math.Clamp(hz, VariableFromRpm / RpmPerHz, SpeedsRpm[^1] / RpmPerHz)
        : SpeedsRpm.MinBy(rpm => Math.Abs(rpm - (hz * RpmPerHz))) / RpmPerHz;

    /// <returns>In kg/s, and in J/kg.</returns>
    public (double MassFlow, double Work) Compress(in Vapour inlet, double outletPa, double hz)
    {
        var ratio = Math.Max(outletPa / inlet.Pressure, 1);
        var shrinkage = Math.Pow(ratio, 1 / Exponent);
        var isentropic = inlet.Pressure / inlet.Density * Exponent / (Exponent - 1) * ((ratio / shrinkage) - 1);
        return (hz * DisplacementM3 * Math.Max(1 - (Clearance * (shrinkage - 1)), 0) * inlet.Density, isentropic / IsentropicEfficiency);
    }

    /// <summary>What the drive draws to put <paramref name="workW"/> into the gas. The difference is lost to the outside air.</summary>
    public double ElectricW(double workW, double hz) => (workW + (FrictionWPerHz * hz)) / DriveEfficiency;
}

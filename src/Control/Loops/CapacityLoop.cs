using Reefer.Models.Components;

namespace Reefer.Control.Loops;

/// <summary>
/// Sets the compressor's speed so that the cooling asked for is delivered: a feed-forward, and an integrator on what is owed
/// (Sørensen, figure D.9). Under the lowest speed the same integrator starts and stops the compressor.
/// </summary>
internal sealed class CapacityLoop(CompressorDesign compressor)
{
    // The first is the compressor's own limit (section D 2.3). The others are our choice, for few starts.
    private const double ShortestRunS = 30;
    private const double ShortestPulseS = 360;
    private const double ShortestRestS = 120;

    private const double PulseBandJ = 60_000;
    private const double MostOwedJ = 300_000;
    private const double MostAheadJ = 2_000_000;
    private const double RepayS = 400;
    private const double SlewHzPerS = 1;

    private readonly SpeedCeiling _ceiling = new(compressor);
    private double _owedJ;

    public double Hz { get; private set; }

    /// <summary>Since the compressor last started or stopped.</summary>
    private double SinceSwitchS { get; set; } = ShortestRestS;

    /// <summary>Whether the compressor gives all that it may.</summary>
    public bool IsSaturated => Hz >= _ceiling.Hz;

    /// <summary>Whether it would give more but for the bound on its cooling.</summary>
    public bool IsHeldBack { get; private set; }

    public void Limit(double suctionPa, double dischargePa, double stepS) => _ceiling.Step(Hz, suctionPa, dischargePa, stepS);

    /// <param name="mostW">A bound on the cooling at any moment. Zero stops the compressor as soon as it may be stopped.</param>
    public void Step(double requestW, double mostW, double deliveredW, double wattsPerHz, double stepS)
    {
        _owedJ = requestW > 0 ? Math.Clamp(_owedJ + ((requestW - deliveredW) * stepS), -MostAheadJ, MostOwedJ) : 0;
        SinceSwitchS += stepS;

        var continuous = requestW >= (double.IsFinite(mostW) ? 0.6 : 0.9) * Math.Min(wattsPerHz * compressor.MinimumHz, mostW);
        var wanted = requestW > 0 && mostW > 0;
        var run = Hz > 0
            ? SinceSwitchS < (wanted ? ShortestPulseS : ShortestRunS) || (wanted && (continuous || _owedJ > -PulseBandJ))
            : SinceSwitchS >= ShortestRestS && wanted && (continuous || _owedJ >= PulseBandJ);
        if (run != Hz > 0)
        {
            SinceSwitchS = 0;
        }

        // What was delivered ahead while the compressor would not stop is not taken back later at a stroke.
        _owedJ = continuous ? Math.Max(_owedJ, -PulseBandJ) : _owedJ;
        var wantedHz = (requestW + (_owedJ / RepayS)) / wattsPerHz;
        var reachableHz = Math.Clamp(wantedHz, Hz - (SlewHzPerS * stepS), Hz + (SlewHzPerS * stepS));
        IsHeldBack = run && Math.Max(reachableHz, compressor.MinimumHz) * wattsPerHz > mostW;
        Hz = run ? Math.Clamp(Math.Min(reachableHz, mostW / wattsPerHz), compressor.MinimumHz, _ceiling.Hz) : 0;
    }
}

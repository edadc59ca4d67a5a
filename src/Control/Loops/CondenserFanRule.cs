using Reefer.Models;

namespace Reefer.Control.Loops;

/// <summary>
/// The condenser fan runs with the compressor, at high speed where that saves more than it costs. In cold weather it pauses, so that
/// the valves keep enough pressure to work with. Every threshold has a second one for the way back.
/// </summary>
internal static class CondenserFanRule
{
    private const double HighAboveW = 8000;
    private const double HighAbovePa = 17 * Units.PascalsPerBar;
    private const double WayBack = 0.75;
    private const double PauseBelowLiftPa = 0.8 * Units.PascalsPerBar;
    private const double ResumeAboveLiftPa = 2 * Units.PascalsPerBar;

    public static bool WantsHighSpeed(double rejectedW, double dischargePa) => rejectedW > HighAboveW || dischargePa > HighAbovePa;

    public static int Next(int fan, double rejectedW, double dischargePa, double suctionPa)
    {
        var keep = fan == 2 ? WayBack : 1;
        return dischargePa - suctionPa < (fan == 0 ? ResumeAboveLiftPa : PauseBelowLiftPa) ? 0
            : WantsHighSpeed(rejectedW / keep, dischargePa / keep) ? 2
            : 1;
    }
}

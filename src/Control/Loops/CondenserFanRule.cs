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

    /// <param name="mapped">The speed that a tuning set asks for. The rules on pressure stand above it.</param>
    public static int Next(int fan, double rejectedW, double dischargePa, double suctionPa, int? mapped = null)
    {
        var keep = fan == 2 ? WayBack : 1;
        return dischargePa - suctionPa < (fan == 0 ? ResumeAboveLiftPa : PauseBelowLiftPa) ? 0
            : WantsHighSpeed(mapped is null ? rejectedW / keep : 0, dischargePa / keep) ? 2
            : mapped ?? 1;
    }
}

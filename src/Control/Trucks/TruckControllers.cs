using Reefer.Models.Trucks;

namespace Reefer.Control.Trucks;

/// <summary>The names of Huang's five controllers.</summary>
internal static class TruckControllers
{
    public const string OnOff = "on-off", DiscreteMpc = "discrete-mpc", DirectHybrid = "direct-hybrid", AdaptiveHybrid = "adaptive-hybrid";
    public const string ContinuousMpc = "continuous-mpc";

    public static IReadOnlyList<string> All { get; } = [OnOff, DiscreteMpc, DirectHybrid, AdaptiveHybrid, ContinuousMpc];

    /// <summary>Continuous MPC needs a variable drive.</summary>
    public static IReadOnlyList<string> Of(TruckProfile profile) =>
        [.. All.Where(name => name != ContinuousMpc || profile.Compressor.IsVariable())];
}

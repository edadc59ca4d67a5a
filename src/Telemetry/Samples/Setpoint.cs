namespace Reefer.Telemetry.Samples;

/// <summary>The set points that a reefer may be given, wherever they come from.</summary>
internal static class Setpoint
{
    public const double MinimumC = -30;
    public const double MaximumC = 30;

    /// <summary>Chilled cargo is controlled on supply air, and frozen cargo on return air.</summary>
    public static bool IsChilled(double celsius) => celsius >= -5;

    /// <summary>The air that a container holds at this set point.</summary>
    public static Channel ControlledAir(double celsius) => IsChilled(celsius) ? Channel.SupplyC : Channel.ReturnC;

    /// <summary>Why the value cannot be a set point, or null when it can.</summary>
    public static string? Problem(double celsius) => celsius is >= MinimumC and <= MaximumC
        ? null
        : FormattableString.Invariant($"A set point of {celsius} °C is out of range. Give one from {MinimumC} to {MaximumC} °C.");
}

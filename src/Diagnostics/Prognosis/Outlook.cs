using Reefer.Diagnostics.Findings;
using Reefer.Diagnostics.Health;
using Reefer.Models.Faults;
using Reefer.Models.Profiles;

namespace Reefer.Diagnostics.Prognosis;

/// <summary>
/// The days until a unit can no longer hold its set point, if its fault goes on growing as it has. The near end of the range takes size,
/// growth, weather and load all at their worse, and the far end at their better.
/// </summary>
internal sealed class Outlook
{
    /// <summary>A day's trend says nothing of what lies further ahead.</summary>
    public const double HorizonDays = 30;

    // Estimates of what the last day leaves open: the weather to come, and the load beside the profile's capacity.
    private const double WeatherK = 6, LoadFactor = 1.4;

    // The signatures' sizes are first-order, and fall short for large faults. So the worse case adds to size and growth.
    private const double Deviations = 1.5, SizeShare = 0.1, GrowthFactor = 1.2;

    private readonly Dictionary<Fault, ((HealthParameter, Duty?, DateTimeOffset) Asked, DayRange? Days)> _last = [];

    /// <summary>As <see cref="Of"/>, but worked out only when something has changed. One outlook serves one unit.</summary>
    public DayRange? For(UnitProfile profile, HealthParameter health, Duty? duty, DateTimeOffset since)
    {
        if (!_last.TryGetValue(health.Fault, out var last) || last.Asked != (health, duty, since))
        {
            _last[health.Fault] = last = ((health, duty, since), Of(profile, health, duty, since));
        }

        return last.Days;
    }

    /// <summary>Null for a fault that costs no capacity, or whose size or duty is not known.</summary>
    /// <param name="since">The fault's onset.</param>
    public static DayRange? Of(UnitProfile profile, HealthParameter health, Duty? duty, DateTimeOffset since)
    {
        if (!WornUnit.Covers(health.Fault) || duty is not { SetpointC: { } setpointC, CoolingW: > 0, MeanHz: > 0 }
            || health is not { Size: { } size, Deviation: { } deviation, PerDay: { } perDay, PerDayDeviation: { } perDayDeviation })
        {
            return null;
        }

        // The duty is what a healthy compressor would have moved, and holds the heat that the fault lets in already.
        size = Math.Clamp(size, 0, InjectedFault.Sizes(health.Fault).Most);
        var takenW = duty.CoolingW * (health.Fault == Fault.CompressorWear ? 1 - size : 1);
        var acrossK = duty.AmbientC - setpointC;
        var otherW = Math.Max(takenW - WornUnit.AddedW(profile, health.Fault, size, acrossK), takenW / 4);

        // The side is 1 for the worse case and -1 for the better.
        double? Critical(int side)
        {
            var loadW = Math.Max((otherW * Math.Pow(LoadFactor, side)) + (side * WeatherK * profile.Box.WallWPerK), otherW / 4);
            return new WornUnit(profile, health.Fault, setpointC, duty.AmbientC + (side * WeatherK), loadW).CriticalSize();
        }

        // A reading saturates, or a trend pauses, while the fault goes on. So the worse case is never slower than the mean since the onset.
        var meanPerDay = size / Math.Max((health.LastSeen - since)?.TotalDays ?? 0, 1);
        var least = Days(
            ((double?[])[Critical(1), WornUnit.TrustedUpTo(health.Fault)]).Min() - (size * (1 + SizeShare)) - (Deviations * deviation),
            Math.Max(GrowthFactor * (perDay + (Deviations * perDayDeviation)), meanPerDay));
        var most = Days(Critical(-1) - size + (Deviations * deviation), perDay - (Deviations * perDayDeviation));
        (least, most) = (Math.Min(Math.Floor(least), HorizonDays), Math.Ceiling(most));
        return new DayRange(least, most <= HorizonDays ? Math.Max(most, least + 1) : null);
    }

    private static double Days(double? room, double perDay) =>
        room <= 0 ? 0 : perDay > 0 && room is { } left ? left / perDay : double.PositiveInfinity;
}

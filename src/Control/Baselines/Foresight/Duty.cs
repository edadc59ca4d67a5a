namespace Reefer.Control.Baselines.Foresight;

/// <summary>One way to run the unit: steadily, or in pulses that repeat.</summary>
/// <param name="Fan">The evaporator fans' speed while the unit works.</param>
/// <param name="Effort">From 0 at the compressor's lowest speed to 1 at its highest; null for a compressor that stands.</param>
internal readonly record struct Duty(int Fan, double? Effort)
{
    private const double HardestPulse = 0.5;

    private static readonly double[] Efforts = [0, 0.05, 0.1, 0.15, 0.2, 0.27, 0.36, 0.5, 0.75, 1];
    private static readonly double[] DropsK = [1.5, 2, 2.5, 3.25, 4];

    // A start finds the condenser cold, so short pulses gain a little. Under a minute the gain is gone, and no rest is under two.
    private static readonly (int RunS, int RestS)[] Pulses = [(60, 120), (120, 120), (360, 120), (60, 300), (60, 600)];

    public int RunS { get; init; } = 600;

    public int RestS { get; init; }

    public int RestFan { get; init; }

    public bool Heats { get; init; }

    /// <summary>The valve is throttled, if need be, to keep the supply air within this of the hold.</summary>
    public double? MostDropK { get; init; }

    /// <summary>All the duties, in families. Within one the effort rises, and the unit can also run between two neighbours.</summary>
    public static Duty[][] Families(bool isChilled, bool fansMayStop)
    {
        var restFan = fansMayStop ? 0 : 1;
        int[] fans = [1, 2];
        return
        [
            .. Enumerable.Range(restFan, 3 - restFan).Select(fan => new[] { new Duty(fan, null) }),
            [new Duty(1, null) { Heats = true }],
            .. from fan in fans
               let throttled = (isChilled ? DropsK : []).Select(dropK => new Duty(fan, 0) { MostDropK = dropK })
               select throttled.Concat(Efforts.Select(effort => new Duty(fan, effort))).ToArray(),
            .. from fan in isChilled ? fans : [1]
               from pulse in Pulses
               select Efforts.Where(effort => effort <= HardestPulse)
                   .Select(effort => new Duty(fan, effort) { RunS = pulse.RunS, RestS = pulse.RestS, RestFan = restFan })
                   .ToArray(),
        ];
    }
}

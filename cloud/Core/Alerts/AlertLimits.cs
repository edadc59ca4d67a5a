using static System.FormattableString;

namespace Reefer.Cloud.Core.Alerts;

/// <summary>When an event becomes an alert. The defaults are our choice: ordinary voyages raise none, on any of our controllers.</summary>
internal sealed record AlertLimits
{
    /// <summary>How far the return air of frozen cargo may be over its set point. It cannot be too cold.</summary>
    public double FrozenWarmK { get; init; } = 3;

    /// <summary>How far the supply air of chilled cargo may be over its set point.</summary>
    public double ChilledWarmK { get; init; } = 2;

    /// <summary>And under it. A plan may hold it 2 K under.</summary>
    public double ChilledColdK { get; init; } = 2.5;

    public double ExcursionMinutes { get; init; } = 60;

    /// <summary>For how long a pull-down may make no headway.</summary>
    public double PullDownHours { get; init; } = 3;

    /// <summary>A set point that was booked in °F and entered in °C is within this.</summary>
    public double SetpointK { get; init; } = 0.5;

    public double SetpointMinutes { get; init; } = 30;

    public double PowerCutHours { get; init; } = 8;

    public double SilenceHours { get; init; } = 6;

    /// <summary>Whether power cuts and silence count only during an entered trip.</summary>
    public bool BookedOnly { get; init; }

    /// <summary>How long a power cut or a silence waits for its neighbours'. Our agents send a batch every 15 minutes.</summary>
    public double GatherMinutes { get; init; } = 15;

    /// <summary>Why they cannot be used, or null when they can.</summary>
    public string? Problem() =>
        Within("frozen_warm_k", FrozenWarmK, 1, 20) ?? Within("chilled_warm_k", ChilledWarmK, 1, 20)
        ?? Within("chilled_cold_k", ChilledColdK, 1, 20) ?? Within("excursion_minutes", ExcursionMinutes, 5, 1440)
        ?? Within("pull_down_hours", PullDownHours, 0.5, 72) ?? Within("setpoint_k", SetpointK, 0.1, 10)
        ?? Within("setpoint_minutes", SetpointMinutes, 0, 1440) ?? Within("power_cut_hours", PowerCutHours, 0.25, 48)
        ?? Within("silence_hours", SilenceHours, 3, 720) ?? Within("gather_minutes", GatherMinutes, 0, 60);

    private static string? Within(string key, double value, double least, double most) =>
        value >= least && value <= most ? null : Invariant($"{key} is {value}. Give a number from {least} to {most}.");
}

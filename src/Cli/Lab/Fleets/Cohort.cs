namespace Reefer.Cli.Lab.Fleets;

/// <summary>What a drawn unit is for. The number is the first of a million seeds, so no unit serves two ends.</summary>
internal enum Cohort
{
    Training = 1_000_000,
    Calibration = 2_000_000,
    Development = 3_000_000,

    /// <summary>The million before it was looked at while the detectors were tuned, so it is no test.</summary>
    Test = 5_000_000,
}

namespace Reefer.Control.Planning;

/// <summary>Six steps of ten minutes, which are carried out, and then 23 of an hour (Sørensen, figure D.10).</summary>
internal static class Horizon
{
    public const int Steps = 29;
    public const int ShortSteps = 6;
    public const double ShortStepS = 600;
    private const double LongStepS = 3600;

    public static double DurationS(int step) => step < ShortSteps ? ShortStepS : LongStepS;

    /// <summary>From the start of the plan to the middle of a step.</summary>
    public static double MiddleS(int step) => step < ShortSteps ? (step + 0.5) * ShortStepS : (step - ShortSteps + 1.5) * LongStepS;
}

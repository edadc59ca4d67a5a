namespace Reefer.Control.Planning;

/// <summary>Six steps of ten minutes, which are carried out, and then 23 of an hour (Sørensen, figure D.10).</summary>
internal static class Horizon
{
    public const int Steps = 29;
    public const int ShortSteps = 6;
    public const double ShortStepS = 600;
    public const double LongStepS = 3600;

    public static double DurationS(int step) => step < ShortSteps ? ShortStepS : LongStepS;

    /// <summary>From the start of the plan.</summary>
    public static double StartS(int step) => step < ShortSteps ? step * ShortStepS : (step - ShortSteps + 1) * LongStepS;

    /// <summary>From the start of the plan to the middle of a step.</summary>
    public static double MiddleS(int step) => StartS(step) + (DurationS(step) / 2);
}

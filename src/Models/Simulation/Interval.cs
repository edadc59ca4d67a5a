namespace Reefer.Models.Simulation;

/// <summary>A stretch of a voyage, in seconds from its start.</summary>
internal readonly record struct Interval(double StartS, double DurationS)
{
    public bool Contains(double elapsedS) => elapsedS >= StartS && elapsedS < StartS + DurationS;
}

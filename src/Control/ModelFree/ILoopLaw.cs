namespace Reefer.Control.ModelFree;

/// <summary>A control law for both loops, called once in each <see cref="UnitController.Period"/>.</summary>
internal interface ILoopLaw
{
    /// <param name="applied">The inputs as they were over the period that has just ended, after every limit.</param>
    /// <returns>By how much the inputs are to change. As it builds on what was applied, nothing winds up at a limit.</returns>
    Pair Move(Pair reference, Pair measured, Pair applied);
}

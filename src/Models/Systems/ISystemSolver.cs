namespace Reefer.Models.Systems;

internal interface ISystemSolver
{
    /// <summary>Moves the system's state on with its inputs held, and leaves the new state published.</summary>
    void Advance(double durationS);
}

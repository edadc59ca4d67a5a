namespace Reefer.Control.Programs;

/// <summary>How far a program has come. With the program, it is all that is needed to go on after a restart.</summary>
internal sealed record ProgramState(DateTimeOffset Began)
{
    /// <summary>Of a schedule, from 0.</summary>
    public int Step { get; init; }

    public TreatmentClock Clock { get; init; } = new();

    /// <summary>Null until a cold treatment has read a probe.</summary>
    public TreatmentSteering? Steering { get; init; }
}

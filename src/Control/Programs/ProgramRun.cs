using Reefer.Telemetry;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;
using static System.FormattableString;

namespace Reefer.Control.Programs;

/// <summary>Turns a program, the time and each minute's sample into the controller's goal.</summary>
/// <param name="program">One without a <see cref="CargoProgram.Problem"/>.</param>
internal sealed class ProgramRun(CargoProgram program, ProgramState state)
{
    // A treatment may run at its lowest supply air for days, and at low load each start of the compressor dips a little further.
    private const double TreatmentMarginK = 0.15;

    public ProgramRun(CargoProgram program, DateTimeOffset now)
        : this(program, new ProgramState(now)) => State = State with { Step = StepAt(now) };

    public CargoProgram Program { get; } = program;

    public ProgramState State { get; private set; } = state;

    public bool IsTreating => Program.Kind == CargoProgram.ColdTreatment && State.Clock.Met is null;

    /// <summary>Whether the goal stays as it is from now on.</summary>
    public bool IsComplete => !IsTreating && State.Step >= (Program.Steps?.Count ?? 0) - 1;

    public Goal Goal => Program switch
    {
        { Steps: { } steps } => GoalOf(steps[State.Step].SetpointC, steps[State.Step].LowestSupplyC),
        { Kind: CargoProgram.Frozen, SetpointC: { } frozenC } => new Goal(frozenC) { IsChilled = false },
        { LimitC: { } limitC, LowestSupplyC: { } lowestC } when IsTreating =>
            GoalOf(SteeredC(limitC, lowestC), lowestC + TreatmentMarginK) with { IsChilled = true, IsSteady = true, IsTreating = true },
        { LimitC: not null, SetpointC: { } carryingC, LowestSupplyC: { } lowestC } =>
            GoalOf(carryingC, Math.Max(lowestC, new Goal(carryingC).LowestSupplyC)),
        _ => GoalOf(Program.SetpointC!.Value, Program.LowestSupplyC),
    };

    /// <summary>What the program is and how far it has come, for a person.</summary>
    public string Describe()
    {
        var lowestC = IsTreating ? Program.LowestSupplyC : Goal.LowestSupplyC;
        var lowest = Goal.IsChilled ? Invariant($", with supply air no colder than {lowestC:0.##} °C") : "";
        var held = Invariant($"{Goal.SetpointC} °C{lowest}");
        var treatment = Invariant($"Cold treatment of {Program.Days} days at or under {Program.LimitC} °C");
        return (Program.Kind, State.Clock) switch
        {
            (CargoProgram.Frozen, _) => $"Frozen at {held}.",
            (CargoProgram.Chilled, _) => $"Chilled at {held}.",
            (CargoProgram.Schedule, _) => $"Step {State.Step + 1} of {Program.Steps!.Count} of a schedule: {held}.",
            (_, { Met: { } met }) => $"{treatment}: criteria met at {IsoTime.Format(met)}. The cargo is carried at {held}.",
            (_, { Since: { } since }) =>
                Invariant($"{treatment}{lowest}: the clock has run for {State.Clock.HeldDays():F1} days, since {IsoTime.Format(since)}."),
            _ => $"{treatment}{lowest}: the clock is not running.",
        };
    }

    /// <summary>The event for a program that has been replaced.</summary>
    public UnitEvent Ended(DateTimeOffset time, string cause) => new(time, "program-ended", IsTreating
        ? $"{cause} The cold treatment ends before its criteria were met."
        : $"{cause} The {Program.Kind} program ends.");

    /// <returns>The milestone that the sample brings, if any.</returns>
    public UnitEvent? Follow(in Sample sample)
    {
        if (StepAt(sample.Time) is var step && step > State.Step)
        {
            State = State with { Step = step };
            return new UnitEvent(sample.Time, "program-step", Describe());
        }

        if (!IsTreating || Program is not { LimitC: { } limitC, Days: { } days, LowestSupplyC: { } lowestC })
        {
            return null;
        }

        var (clock, milestone) = State.Clock.Follow(sample, limitC, days);
        var steering = CargoProbes.Of(sample).WarmestC is { } warmestC
            ? TreatmentSteering.Next(State.Steering, sample.Time, warmestC, limitC, lowestC)
            : State.Steering;
        State = State with { Clock = clock, Steering = steering };
        return milestone;
    }

    /// <summary>
    /// The run of a program that takes this one's place. An unfinished cold treatment keeps its clock if all its readings are within the
    /// new limit, so that its days or its lowest supply air can be put right without losing a fortnight.
    /// </summary>
    /// <returns>Null when nothing carries over.</returns>
    public ProgramRun? ContinuedAs(CargoProgram next) =>
        !IsComplete && Json.AreAlike(next, Program) ? this
        : IsTreating && next.LimitC is { } limitC && !(State.Clock.WarmestC > limitC) ? new ProgramRun(next, State with { Steering = null })
        : null;

    // A plan saves by resting the fans and then catching up with colder air. Under a tight limit it cannot catch up, and the cargo warms.
    private static Goal GoalOf(double setpointC, double? lowestSupplyC) => new(setpointC)
    {
        LowestSupplyC = Math.Max(lowestSupplyC ?? new Goal(setpointC).LowestSupplyC, setpointC - CargoLimits.MostSupplyBelowK),
        IsSupplyLimitBinding = true,
        IsSteady = lowestSupplyC is { } lowestC && Math.Round(setpointC - lowestC, 6) < CargoLimits.SupplyBelowK,
    };

    private double SteeredC(double limitC, double lowestC) => State.Steering?.SetpointC ?? TreatmentSteering.BlindC(limitC, lowestC);

    private int StepAt(DateTimeOffset time)
    {
        var (step, leftH) = (0, (time - (Program.Start ?? State.Began)).TotalHours);
        for (; Program.Steps?[step].Hours is { } hours && leftH >= hours; step++)
        {
            leftH -= hours;
        }

        return step;
    }
}

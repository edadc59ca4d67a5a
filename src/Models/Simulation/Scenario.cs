using Reefer.Models.Components;
using Reefer.Models.Faults;
using Reefer.Models.Profiles;
using Reefer.Models.Weather;
using Reefer.Telemetry;
using Reefer.Telemetry.Samples;

namespace Reefer.Models.Simulation;

/// <summary>All that decides a simulated voyage but the controller. Box and cargo start at the set point.</summary>
internal sealed record Scenario(DateTimeOffset Start, double SetpointC, IWeather Weather)
{
    public const double LeastCargoKg = 100;
    public const double MostCargoKg = 32_000;

    public UnitProfile Profile { get; init; } = UnitProfile.StarCool;

    public double CargoKg { get; init; } = Cargo.TypicalKg;

    public long Seed { get; init; }

    /// <summary>Whether the unit has tolerances and sensor bias of its own, drawn from the seed, or is exactly its profile.</summary>
    public bool Individual { get; init; }

    public IReadOnlyList<InjectedFault> Faults { get; init; } = [];

    public void Validate()
    {
        if (Setpoint.Problem(SetpointC) is { } problem)
        {
            throw new BadInputException(problem);
        }

        if (CargoKg is not (>= LeastCargoKg and <= MostCargoKg))
        {
            throw new BadInputException(FormattableString.Invariant(
                $"A cargo of {CargoKg} kg is out of range. Give one from {LeastCargoKg} to {MostCargoKg} kg."));
        }

        foreach (var fault in Faults)
        {
            fault.Validate();
        }
    }
}

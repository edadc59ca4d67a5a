using Reefer.Control.Baselines.Foresight;
using Reefer.Control.Planning;
using Reefer.Models.Profiles;
using Reefer.Telemetry.Samples;

namespace Reefer.Control.Baselines.Study;

/// <summary>The controllers and their bounds on one case. Each voyage is sailed once, when it is first needed.</summary>
/// <param name="model">All that the controllers know of the unit.</param>
internal sealed class Comparison(StudyCase studied, UnitProfile model, UnitMap map, TimeSpan duration, CancellationToken stop = default)
{
    // PI's energy is all but linear in its set point, so it is sailed at steps of this size and interpolated.
    private const double RungK = 0.5;
    private const int MostRungs = 12;

    private readonly Dictionary<(ControllerKind Kind, int Rung), Outcome> _sailed = [];

    private double SetpointC => studied.Plant.SetpointC;

    /// <summary>A row for each controller, and after each planner one for its bound.</summary>
    public List<StudyRow> Rows(IEnumerable<ControllerKind> kinds)
    {
        var rows = new List<StudyRow>();
        foreach (var kind in kinds)
        {
            var row = Row(ControllerNames.Of(kind), Sailed(kind));
            if (kind is not (ControllerKind.Mpc or ControllerKind.MpcFansOn))
            {
                rows.Add(row);
                continue;
            }

            var switched = kind == ControllerKind.Mpc;
            var best = Trial.Bound(studied.Plant, map, LimitsOf(row.Outcome, switched), duration, stop);
            var bound = Row(switched ? "bound" : "bound-fans-on", best);
            var paperPct = switched ? studied.Paper?.SwitchedPct : studied.Paper?.FansOnPct;
            rows.AddRange(row with { BoundSavingPct = bound.SavingPct, PaperSavingPct = paperPct }, bound);
        }

        return rows;
    }

    // Under a heavy load no one can keep chilled cargo in its band with supply air that does not injure it. There the planner lets the
    // cargo and the air go warmer, and the bound gets the same room.
    private VoyageLimits LimitsOf(Outcome planner, bool switched) => Setpoint.IsChilled(SetpointC)
        ? new VoyageLimits(IsChilled: true, LeastFanShare: switched ? StepChoices.LeastChilledFanShare : 1)
        {
            CargoAboveK = Math.Max(CargoLimits.CargoBandK, planner.CargoMaxC - SetpointC),
            AirAboveK = Math.Max(CargoLimits.AirAboveK, planner.AirMaxC - SetpointC),
        }
        : new VoyageLimits(IsChilled: false, LeastFanShare: switched ? 0 : 1);

    private StudyRow Row(string controller, Outcome outcome) => new(
        studied,
        controller,
        outcome,
        SavingPct: 100 * (1 - (outcome.ChargedKwh / Sailed(ControllerKind.Pi).ChargedKwh)),
        EqualMeanSavingPct: 100 * (1 - (outcome.ChargedKwh / PiKwhAt(outcome.CargoMeanC))));

    /// <summary>What PI is charged from the same start, with its set point moved until its cargo has this mean; else null.</summary>
    public double? PiKwhAt(double cargoMeanC)
    {
        var pi = Sailed(ControllerKind.Pi);
        if (pi.CargoMeanC == cargoMeanC)
        {
            return pi.ChargedKwh;
        }

        var rung = (int)Math.Floor((cargoMeanC - pi.CargoMeanC) / RungK);
        for (var tried = 0; tried < MostRungs; tried++)
        {
            var (colder, warmer) = (Sailed(ControllerKind.Pi, rung), Sailed(ControllerKind.Pi, rung + 1));
            var share = (cargoMeanC - colder.CargoMeanC) / (warmer.CargoMeanC - colder.CargoMeanC);
            if (share is >= 0 and <= 1)
            {
                return double.Lerp(colder.ChargedKwh, warmer.ChargedKwh, share);
            }

            rung += cargoMeanC < colder.CargoMeanC ? -1 : 1;
        }

        return null;
    }

    private Outcome Sailed(ControllerKind kind, int rung = 0)
    {
        if (!_sailed.TryGetValue((kind, rung), out var outcome))
        {
            var goal = new Goal(SetpointC + (rung * RungK)) { IsChilled = Setpoint.IsChilled(SetpointC) };
            var controller = new UnitController(model, kind, SetpointC) { Goal = goal };
            outcome = _sailed[(kind, rung)] = Trial.Sail(studied.Sailed, controller, duration, stop);
        }

        return outcome;
    }
}

/// <param name="SavingPct">Against PI, with both ends charged.</param>
/// <param name="EqualMeanSavingPct">Against PI at the set point that gives its cargo the same mean temperature.</param>
internal sealed record StudyRow(StudyCase Case, string Controller, Outcome Outcome, double SavingPct, double? EqualMeanSavingPct)
{
    public double? BoundSavingPct { get; init; }

    public double? PaperSavingPct { get; init; }
}

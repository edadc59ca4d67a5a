using Reefer.Models;
using Reefer.Models.Components;
using Reefer.Models.Profiles;
using Reefer.Numerics.Optimization;

namespace Reefer.Control.Planning;

/// <summary>
/// The variables of one step, each a share of its time. The first switches the fans on for cooling. Within it come the points of the cost
/// curve, which is the paper's epigraph seen from the other side and also covers duty cycling under the lowest speed. Chilled cargo has
/// two more, outside it: slow fans alone, and slow fans with the heater.
/// </summary>
internal sealed class StepChoices
{
    // Chilled cargo needs its air stirred and renewed. Our choice.
    public const double LeastChilledFanShare = 1 / 3.0;

    // The heater may warm the air that passes it by this much.
    private const double MostHeatingK = 4;

    private readonly List<Choice> _choices = [];
    private readonly LinearProgram _program;
    private readonly double _poweredShare, _costPerW, _costPerHeatW;

    /// <summary>
    /// The fans are on or off in a short step. In a long one they may run for a share, as it will be split in six before it is carried out.
    /// </summary>
    /// <param name="costPerHeatW">What a watt of heat during this step costs or saves later on, apart from taking it out again.</param>
    public StepChoices(
        LinearProgram program, PlanningProblem problem, int step, Regime regime, CostPoint[] curve, UnitProfile unit, double costPerHeatW)
    {
        (_program, _poweredShare, _costPerHeatW) = (program, problem.Outlook[step].PoweredShare, costPerHeatW);
        _costPerW = problem.Outlook[step].Price * _poweredShare * Horizon.DurationS(step) / Units.JoulesPerKilowattHour;
        var (evaporator, goal) = (unit.Evaporator, problem.Goal);
        var (fanW, streamWPerK) = (evaporator.FanW(regime.CoolingFan), evaporator.AirStreamWPerK(regime.CoolingFan, goal.SetpointC));

        var (least, whole) = (problem.FansMayStop || goal.IsChilled ? 0 : 1, step < Horizon.ShortSteps);
        Switch = Add(fanW, new(fanW, 0, -EvaporatorDesign.MotorShare * fanW / streamWPerK, Blows: true), least, whole);
        foreach (var (coolingW, powerW) in curve)
        {
            var arrivingW = problem.ArrivingShare * coolingW;
            Add(powerW, new(-arrivingW, coolingW, arrivingW / streamWPerK, Blows: false));
        }

        // The compressor runs only while the fans do (equation D.19).
        AddRow(choice => choice.Blows ? -1 : 1, double.NegativeInfinity, 0);
        if (goal.IsChilled)
        {
            var heaterW = Math.Min(unit.HeaterW, MostHeatingK * evaporator.AirStreamWPerK(1, goal.SetpointC));
            Add(evaporator.FanLowW, new(evaporator.FanLowW, 0, 0, Blows: true));
            Add(evaporator.FanLowW + heaterW, new(evaporator.FanLowW + heaterW, -heaterW, 0, Blows: true));
            AddRow(choice => choice.Blows ? 1 : 0, problem.FansMayStop ? LeastChilledFanShare : 1, 1);
        }
    }

    /// <summary>The index of the first variable. The others follow it.</summary>
    public int Switch { get; }

    /// <summary>Adds to a row what the step's heat does, and what it takes off the supply air.</summary>
    public void Enter(Span<double> row, double perWatt, double perDropK = 0)
    {
        for (var index = 0; index < _choices.Count; index++)
        {
            row[Switch + index] += _poweredShare * ((perWatt * _choices[index].HeatW) + (perDropK * _choices[index].DropK));
        }
    }

    /// <summary>The mean over the whole step.</summary>
    public double HeatW(IReadOnlyList<double> values) => _poweredShare * Sum(values, choice => choice.HeatW);

    public double CoolingW(IReadOnlyList<double> values) => Sum(values, choice => choice.CoolingW);

    public double FanShare(IReadOnlyList<double> values) => Sum(values, choice => choice.Blows ? 1 : 0);

    private double Sum(IReadOnlyList<double> values, Func<Choice, double> quantity) =>
        _choices.Select((choice, index) => quantity(choice) * values[Switch + index]).Sum();

    private int Add(double powerW, Choice choice, double least = 0, bool whole = false)
    {
        _choices.Add(choice);
        return _program.AddVariable((_costPerW * powerW) + (_costPerHeatW * _poweredShare * choice.HeatW), least, 1, whole);
    }

    private void AddRow(Func<Choice, double> coefficient, double lower, double upper) =>
        _program.AddRow([.. new double[Switch], .. _choices.Select(coefficient)], lower, upper);

    /// <param name="HeatW">To the hold's air.</param>
    /// <param name="DropK">From the return air to the supply air.</param>
    private readonly record struct Choice(double HeatW, double CoolingW, double DropK, bool Blows);
}

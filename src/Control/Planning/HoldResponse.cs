using Reefer.Control.Observation;

namespace Reefer.Control.Planning;

/// <summary>A <see cref="HoldModel"/> over the steps of the <see cref="Horizon"/>. It is linear, so a whole step is one matrix.</summary>
internal sealed class HoldResponse
{
    private const double EulerStepS = 100;

    private readonly HoldModel _model;
    private readonly Transition _short, _long;
    private readonly HoldOutcome[][] _perWatt;

    public HoldResponse(HoldModel model)
    {
        (_model, _short, _long) = (model, Transition.Over(model, Horizon.ShortStepS), Transition.Over(model, Horizon.LongStepS));
        _perWatt = [.. Enumerable.Range(0, Horizon.Steps).Select(heated => Follow(default, step => (step == heated ? 1 : 0, 0)))];
    }

    /// <summary>What a watt throughout one step does by the end of the same or a later one.</summary>
    public HoldOutcome PerWatt(int heatedStep, int step) => _perWatt[heatedStep][step];

    /// <summary>The same for the air, over the whole of the step. The air itself answers at once, and stores nothing.</summary>
    public double MeanAirPerWatt(int heatedStep, int step)
    {
        var atOnce = 1 / _model.AirWPerK;
        var atStart = step == heatedStep ? atOnce : PerWatt(heatedStep, step - 1).AirC - (step - 1 == heatedStep ? atOnce : 0);
        return (atStart + PerWatt(heatedStep, step).AirC) / 2;
    }

    /// <summary>The temperatures at the end of each step.</summary>
    public HoldOutcome[] Follow(HoldState state, Func<int, (double HeatW, double AmbientC)> inputs)
    {
        var outcomes = new HoldOutcome[Horizon.Steps];
        for (var step = 0; step < Horizon.Steps; step++)
        {
            var (heatW, ambientC) = inputs(step);
            state = (step < Horizon.ShortSteps ? _short : _long).Apply(state, heatW, ambientC);
            outcomes[step] = new HoldOutcome(_model.AirC(state, heatW, ambientC), state.CargoC, state.QuickestC);
        }

        return outcomes;
    }

    // The state that a unit of each of the five causes leaves.
    private sealed record Transition(HoldState[] Effects)
    {
        public static Transition Over(HoldModel model, double durationS)
        {
            HoldState After(HoldState state, double heatW, double ambientC)
            {
                for (var elapsedS = 0.0; elapsedS < durationS; elapsedS += EulerStepS)
                {
                    state = model.Step(state, heatW, ambientC, EulerStepS);
                }

                return state;
            }

            return new Transition([
                After(new(1, 0, 0), 0, 0), After(new(0, 1, 0), 0, 0), After(new(0, 0, 1), 0, 0), After(default, 1, 0), After(default, 0, 1),
            ]);
        }

        public HoldState Apply(in HoldState state, double heatW, double ambientC)
        {
            ReadOnlySpan<double> causes = [state.FloorC, state.CargoC, state.QuickestC, heatW, ambientC];
            var (floorC, cargoC, quickestC) = (0.0, 0.0, 0.0);
            for (var cause = 0; cause < causes.Length; cause++)
            {
                floorC += causes[cause] * Effects[cause].FloorC;
                cargoC += causes[cause] * Effects[cause].CargoC;
                quickestC += causes[cause] * Effects[cause].QuickestC;
            }

            return new HoldState(floorC, cargoC, quickestC);
        }
    }
}

/// <param name="QuickestC">See <see cref="HoldState.QuickestC"/>.</param>
internal readonly record struct HoldOutcome(double AirC, double CargoC, double QuickestC);

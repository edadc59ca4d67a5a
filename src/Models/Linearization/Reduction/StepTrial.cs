using Reefer.Numerics;
using Reefer.Numerics.Dynamics;

namespace Reefer.Models.Linearization.Reduction;

/// <summary>Two hours of random steps in all inputs about an equilibrium, on which linear models are held against the plant.</summary>
internal sealed class StepTrial
{
    public const double StepS = 5, DurationS = 7200;

    private const int Steps = (int)(DurationS / StepS);
    private const double MeanHoldS = 600, ActuatorShare = 0.03, HeaterPct = 3, AmbientK = 2;

    private readonly Equilibrium _at;
    private readonly double[] _outputs;
    private readonly double[][] _moves = new double[Steps][];

    public StepTrial(Equilibrium at, long seed)
    {
        (_at, _outputs) = (at, at.Outputs);
        InputSizes = [.. at.Inputs.Select((value, input) =>
            input switch { OpenLoop.HeaterPct => HeaterPct, OpenLoop.AmbientC => AmbientK, _ => ActuatorShare * value })];
        var (random, move) = (new SeededRandom(seed), new double[InputSizes.Count]);
        for (var step = 0; step < Steps; step++)
        {
            _moves[step] = move = [.. move.Select((held, input) => random.Between(0, MeanHoldS) >= StepS ? held
                : InputSizes[input] * random.Between(input == OpenLoop.HeaterPct ? 0 : -1, 1))];
        }
    }

    /// <summary>The most by which each input moves.</summary>
    public IReadOnlyList<double> InputSizes { get; }

    /// <summary>The root mean square of each output's difference.</summary>
    public static double[] Errors(double[,] one, double[,] other) => [.. Enumerable.Range(0, one.GetLength(1))
        .Select(output => Math.Sqrt(Enumerable.Range(0, Steps).Average(step => Math.Pow(one[step, output] - other[step, output], 2))))];

    /// <summary>The mean over the outputs of each one's error as a share of its own movement.</summary>
    public static double ErrorShare(double[,] modelled, double[,] truth) =>
        Errors(modelled, truth).Zip(Errors(truth, new double[Steps, truth.GetLength(1)]), (error, moved) => error / moved).Average();

    /// <summary>The outputs at the end of each step, less those of the equilibrium.</summary>
    public double[,] Plant()
    {
        var response = new double[Steps, _outputs.Length];
        _at.Loop.Outputs(_at.State, _at.Inputs);
        for (var step = 0; step < Steps; step++)
        {
            var outputs = _at.Loop.Continue([.. _at.Inputs.Zip(_moves[step], (input, move) => input + move)], StepS);
            for (var output = 0; output < outputs.Length; output++)
            {
                response[step, output] = outputs[output] - _outputs[output];
            }
        }

        return response;
    }

    /// <summary>The same of a linear model. What is done once for a model is not in the function, which may so be timed.</summary>
    public Func<double[,]> Linear(StateSpace model)
    {
        var (order, advance, observe) = (model.A.RowCount, model.Transition(StepS).ToRowArrays(), model.C.Append(model.D).ToRowArrays());
        return () =>
        {
            var (response, now, next) = (new double[Steps, observe.Length], new double[order + InputSizes.Count], new double[order]);
            for (var step = 0; step < Steps; step++)
            {
                _moves[step].CopyTo(now, order);
                for (var state = 0; state < order; state++)
                {
                    next[state] = Vectors.Dot(advance[state], now);
                }

                next.CopyTo(now, 0);
                for (var output = 0; output < observe.Length; output++)
                {
                    response[step, output] = Vectors.Dot(observe[output], now);
                }
            }

            return response;
        };
    }
}

using Reefer.Numerics.Estimation;

namespace Reefer.Control.Zones;

/// <summary>
/// A Kalman filter on a block's states and on a constant offset of each of its outputs (Zhou et al., equation 3 and remark 1).
/// The blocks are joined through known inputs only, so one filter for each is the filter of the whole.
/// </summary>
internal sealed class OffsetEstimator
{
    // Our choice, for each period: how far a state strays from the model, and an offset drifts, as shares of the sensors' noise.
    private const double StateShare = 0.1, OffsetShare = 0.4;

    private readonly LinearBlock _block;
    private readonly KalmanFilter _filter;
    private readonly double[] _transition, _drive;
    private readonly double _noiseK;
    private readonly int _size;

    public OffsetEstimator(LinearBlock block, double periodS, double noiseK)
    {
        var (step, states) = (block.Over(periodS), block.States);
        (_block, _noiseK, _size) = (block, noiseK, (2 * states) - 1);
        _filter = new KalmanFilter(_size);
        _drive = step.SubMatrix(0, states, states, block.Inputs).ToRowMajorArray();
        _transition = step.SubMatrix(0, states, 0, states).Resize(states, _size).ToRowMajorArray();
    }

    public int Numbers => _transition.Length + _drive.Length + _filter.Mean.Length + _filter.Covariance.Length;

    public double this[int state] => _filter[state];

    public ref double Offset(int state) => ref _filter[OffsetOf(state)];

    public double Output(int state) => _filter[state] + Offset(state);

    /// <summary>Where an output would settle under these inputs.</summary>
    public double Settled(int state, ReadOnlySpan<double> inputs) => SettledState(state, inputs) + Offset(state);

    public double SettledState(int state, ReadOnlySpan<double> inputs)
    {
        var sum = 0.0;
        for (var input = 0; input < inputs.Length; input++)
        {
            sum += _block.Steady[state, input] * inputs[input];
        }

        return sum;
    }

    /// <summary>Takes the block to be steady under these inputs, with these outputs.</summary>
    public void Reset(ReadOnlySpan<double> inputs, ReadOnlySpan<double> outputs)
    {
        for (var state = 0; state < _block.States; state++)
        {
            _filter.Reset(state, SettledState(state, inputs), 0);
            if (state > 0)
            {
                _filter.Reset(OffsetOf(state), outputs[state - 1] - _filter[state], _noiseK);
            }
        }
    }

    /// <summary>Moves on by one period under the inputs, and takes in those outputs that were measured.</summary>
    public void Follow(ReadOnlySpan<double> inputs, ReadOnlySpan<double?> outputs)
    {
        Span<double> row = stackalloc double[_size];
        for (var state = 0; state < _block.States; state++)
        {
            row[state] = Numerics.Vectors.Dot(_transition.AsSpan(state * _size, _size), _filter.Mean)
                + Numerics.Vectors.Dot(inputs, _drive.AsSpan(state * inputs.Length));
        }

        row[.._block.States].CopyTo(_filter.Mean);
        _filter.Propagate(_transition);
        var variance = _noiseK * _noiseK;
        for (var state = 1; state < _block.States; state++)
        {
            _filter.Spread(state, StateShare * StateShare * variance);
            _filter.Spread(OffsetOf(state), OffsetShare * OffsetShare * variance);
            if (outputs[state - 1] is { } measured)
            {
                row.Clear();
                row[state] = row[OffsetOf(state)] = 1;

                // No gate: an open door moves the air by many times the noise in one period.
                _filter.Update(row, measured - Output(state), variance, double.PositiveInfinity);
            }
        }
    }

    private int OffsetOf(int state) => _block.States + state - 1;
}

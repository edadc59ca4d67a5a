using Reefer.Telemetry.Messages.TuningSets;

namespace Reefer.Control.ModelFree;

/// <summary>
/// One output's part of the full-form dynamic linearization, Δy(k+1) = φᵀ ΔH(k), and its estimate (Yu, equations 3, 4, 8 and 16).
/// With the paper's pseudo orders, ΔH holds both outputs' last two changes and both inputs' last. A single loop sees only its own.
/// </summary>
internal sealed class PseudoGradient
{
    /// <summary>Where each pair of changes begins in ΔH.</summary>
    public const int Latest = 0, Earlier = 2, Inputs = 4, Length = 6;

    // The penalty on a change of the estimate, μ, in K².
    private const double Stiffness = 1;

    // Equations 17 and 18: the bounds on an input's element, as a multiple of the first guess. The outputs' are our addition.
    private const double MostRatio = 2, MostOutputDrift = 0.5;

    // Equation 9's ε, in K. It lies at the level of the sensors' noise, from which the estimate would learn to drift.
    private const double QuietK = 0.05;

    private readonly double[] _first = new double[Length], _scale = new double[Length], _estimate;
    private readonly double _adaptation;
    private readonly int _own;

    public PseudoGradient(int loop, LawTuning tuning, bool isCoupled)
    {
        var (own, other) = loop == 0 ? (tuning.Temperature, tuning.Superheat) : (tuning.Superheat, tuning.Temperature);
        (_own, _adaptation) = (loop, tuning.Adaptation);

        // More refrigerant cools the air, and more speed raises the superheat.
        _first[Latest + loop] = own.Momentum;
        _first[Inputs + loop] = loop == 0 ? -own.ResponseK : own.ResponseK;
        _first[Inputs + 1 - loop] = isCoupled ? -own.CouplingK : 0;

        // The projection needs all of ΔH in one unit, so each element counts as the kelvins of this output that it stands for.
        (_scale[Latest + loop], _scale[Earlier + loop], _scale[Inputs + loop]) = (1, 1, own.ResponseK);
        if (isCoupled)
        {
            _scale[Latest + 1 - loop] = _scale[Earlier + 1 - loop] = Math.Min(own.ResponseK / other.ResponseK, 1);
            _scale[Inputs + 1 - loop] = own.ResponseK;
        }

        _estimate = [.. _first];
    }

    public double this[int element] => _estimate[element];

    public void Reset() => _first.CopyTo(_estimate, 0);

    /// <param name="history">ΔH(k − 1), which <paramref name="change"/> followed.</param>
    public void Learn(ReadOnlySpan<double> history, double change)
    {
        var (surprise, size) = (change, 0.0);
        for (var element = 0; element < Length; element++)
        {
            surprise -= _estimate[element] * history[element];
            size += Math.Pow(_scale[element] * history[element], 2);
        }

        var isSound = size > QuietK * QuietK;
        for (var element = 0; element < Length && isSound; element++)
        {
            _estimate[element] += _adaptation * surprise * _scale[element] * _scale[element] * history[element] / (Stiffness + size);
            isSound = element == Inputs + _own
                ? _estimate[element] / _first[element] is > 1 / MostRatio and < MostRatio
                : Math.Abs(_estimate[element] - _first[element]) <= MostOutputDrift * _scale[element];
        }

        if (!isSound)
        {
            Reset();
        }
    }
}

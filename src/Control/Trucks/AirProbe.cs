namespace Reefer.Control.Trucks;

/// <summary>
/// One of a truck's two air sensors. A steady reading proves nothing by itself, so it counts as stuck once the other sensor has seen
/// the air move and this one has not, and until it moves again.
/// </summary>
/// <param name="moveK">How far the air must have moved. It is more than a sensor's coarsest step and the model's error.</param>
internal sealed class AirProbe(double moveK)
{
    // Beyond these a wire is broken.
    public const double LeastC = -50, MostC = 70;

    // Our choices. They outlast the swing of the supply air at a start.
    private const double PatienceS = 120, WitnessLagS = 30;

    private double? _lastC, _witnessC, _witnessThenC;

    public bool IsStuck { get; private set; }

    /// <summary>For how long the reading has been the same.</summary>
    public double StillS { get; private set; }

    /// <summary>Null while it is absent, impossible or stuck.</summary>
    public double? TrustedC => IsStuck ? null : _lastC;

    public static double? Possible(double? readC) => readC is > LeastC and < MostC ? readC : null;

    public void Read(double? readC, double stepS)
    {
        readC = Possible(readC);
        (StillS, _lastC) = (readC is not null && readC == _lastC ? StillS + stepS : 0, readC);
    }

    /// <param name="riseK">By the model, from the other sensor's air to this one's.</param>
    public void Compare(AirProbe other, double riseK, double stepS)
    {
        _witnessC = other.TrustedC + riseK is { } airC ? double.Lerp(_witnessC ?? airC, airC, stepS / (stepS + WitnessLagS)) : null;
        _witnessThenC = StillS > 0 ? _witnessThenC ?? _witnessC : _witnessC;
        var hasMoved = other.StillS < StillS && Math.Abs(_witnessC - _witnessThenC ?? 0) > moveK;
        IsStuck = StillS >= PatienceS && (IsStuck || hasMoved);
    }
}

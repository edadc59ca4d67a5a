using Reefer.Telemetry;

namespace Reefer.Cli.Lab.Qps;

/// <summary>A variable, which lies from 0 to +∞ until a line of BOUNDS says otherwise.</summary>
internal sealed class QpsColumn(int index)
{
    private double? _lower;
    private bool _mayBeZero;

    public int Index => index;

    public double Upper { get; private set; } = double.PositiveInfinity;

    /// <summary>By old custom, a negative upper bound alone takes the lower one away.</summary>
    public bool LostLowerBound => _lower is null && Upper < 0;

    public double Lower => LostLowerBound ? double.NegativeInfinity : _mayBeZero ? Math.Min(_lower ?? 0, 0) : _lower ?? 0;

    public static bool TakesValue(QpsLine line) => line.Fields[0].ToUpperInvariant() switch
    {
        "LO" or "UP" or "FX" or "LI" or "UI" or "SC" => true,
        "FR" or "MI" or "PL" or "BV" => false,
        _ => throw line.Problem($"{Quoted.Text(line.Fields[0])} is not a type of bound. Give LO, UP, FX, FR, MI, PL, BV, LI, UI or SC."),
    };

    public static bool IsDiscrete(string type) => type is "BV" or "LI" or "UI" or "SC";

    public void Bound(string type, double value)
    {
        _mayBeZero |= type == "SC";
        (_lower, Upper) = type switch
        {
            "LO" or "LI" => (value, Upper),
            "UP" or "UI" or "SC" => (_lower, value),
            "FX" => (value, value),
            "FR" => (double.NegativeInfinity, double.PositiveInfinity),
            "MI" => (double.NegativeInfinity, Upper),
            "PL" => (_lower, double.PositiveInfinity),
            _ => (0, 1),
        };
    }
}

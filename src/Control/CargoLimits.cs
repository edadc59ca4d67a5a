namespace Reefer.Control;

/// <summary>How far from the set point the planner may let things go.</summary>
internal static class CargoLimits
{
    /// <summary>Either way (Sørensen, equation D.26).</summary>
    public const double CargoBandK = 0.25;

    /// <summary>The hold's air (equation D.27).</summary>
    public const double AirAboveK = 2;

    /// <summary>Chilled supply air at any moment, unless a program says otherwise. Our choice.</summary>
    public const double SupplyBelowK = 2;

    /// <summary>Whatever a program allows. It keeps control clear of the safety layer.</summary>
    public const double MostSupplyBelowK = 5;

    /// <summary>Chilled supply air over an hour. Our choice.</summary>
    public const double MeanSupplyBelowK = 1;
}

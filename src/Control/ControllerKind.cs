using Reefer.Telemetry;

namespace Reefer.Control;

internal enum ControllerKind
{
    /// <summary>The reference: a PI loop on the air temperature, with the fans always on.</summary>
    Pi,

    /// <summary>The second baseline: pulses within a band of supply air, with slower fans between them.</summary>
    Pulsed,

    /// <summary>The planner, with the fans always on.</summary>
    MpcFansOn,

    /// <summary>The planner, which also switches the fans.</summary>
    Mpc,

    /// <summary>Model-free adaptive control, as two single loops.</summary>
    MfacSiso,

    /// <summary>Model-free adaptive control, as one multivariable controller.</summary>
    MfacMimo,
}

internal static class ControllerNames
{
    public static readonly string[] Names = ["pi", "pulsed", "mpc-fans-on", "mpc", "mfac-siso", "mfac-mimo"];

    /// <summary>Those that rest on a profile's model.</summary>
    public static IReadOnlyList<ControllerKind> ModelBased { get; } =
        [ControllerKind.Pi, ControllerKind.Pulsed, ControllerKind.MpcFansOn, ControllerKind.Mpc];

    public static string All { get; } = string.Join(", ", Names);

    public static string Of(ControllerKind kind) => Names[(int)kind];

    public static ControllerKind Parse(string name) => Array.IndexOf(Names, name.ToLowerInvariant()) is >= 0 and var index
        ? (ControllerKind)index
        : throw new BadInputException($"{Quoted.Text(name)} is not a controller. Choose from {All}.");
}

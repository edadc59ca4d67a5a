using System.Globalization;
using System.Text.RegularExpressions;
using Reefer.Telemetry;

namespace Reefer.Models.Faults;

/// <summary>A fault given to a simulated unit. It grows evenly to its size from its onset, in seconds into the voyage.</summary>
/// <param name="Size">
/// A share lost or gained; in K for a temperature sensor, and in bar for the pressure sensor and non-condensables.
/// </param>
internal sealed partial record InjectedFault(Fault Fault, double Size, double OnsetS, double RampS)
{
    /// <summary>Reads <c>NAME:SIZE@DAY</c>, which strikes at once, or <c>NAME:SIZE@DAY+36h</c>, which takes that long to grow.</summary>
    public static InjectedFault Parse(string text)
    {
        var match = Syntax().Match(text);
        if (!match.Success)
        {
            throw new BadInputException(
                $"{Quoted.Text(text)} is not a fault. Write NAME:SIZE@DAY, like condenser-fouling:0.4@6, and add +36h for one that grows.");
        }

        double Number(string group) =>
            match.Groups[group].Success ? double.Parse(match.Groups[group].Value, CultureInfo.InvariantCulture) : 0;
        var name = match.Groups["name"].Value;
        if (FaultNames.Find(name) is not { } fault || fault == Fault.Unknown)
        {
            var names = Enum.GetValues<Fault>().Where(known => known != Fault.Unknown).Select(FaultNames.Of);
            throw new BadInputException(
                $"{Quoted.Text(name)} is not a fault that can be injected. Choose from {string.Join(", ", names)}.");
        }

        var (onsetS, rampS) = (Number("day") * Units.SecondsPerDay, Number("hours") * Units.SecondsPerHour);
        var injected = new InjectedFault(fault, Number("size"), onsetS, rampS);
        injected.Validate();
        return injected;
    }

    /// <summary>The sizes that the model can represent, and their unit.</summary>
    public static (double Least, double Most, string Unit) Sizes(Fault fault) => fault switch
    {
        Fault.SensorSupply or Fault.SensorReturn or Fault.SensorAmbient or Fault.SensorSuction => (-10, 10, "K"),
        Fault.SensorPressure => (-1, 1, "bar"),
        Fault.NonCondensables => (0, 5, "bar"),
        Fault.Insulation => (0, 5, "as a share gained"),
        Fault.Overcharge => (0, 0.6, "as a share gained"),
        Fault.DoorOpen => (0, 1, "as a share of wide open"),
        Fault.CompressorWear => (0, 0.6, "as a share lost"),
        Fault.RefrigerantLeak or Fault.EvaporatorAirflow or Fault.CondenserFouling => (0, 0.9, "as a share lost"),
        _ => (0, 1, "as a share lost"),
    };

    public void Validate()
    {
        var (least, most, unit) = Sizes(Fault);
        if (!(Size >= least && Size <= most))
        {
            throw new BadInputException(FormattableString.Invariant(
                $"{FaultNames.Of(Fault)} cannot have a size of {Size}. Give one from {least} to {most} ({unit})."));
        }
    }

    public double SizeAt(double elapsedS) => elapsedS < OnsetS ? 0 : elapsedS >= OnsetS + RampS ? Size : Size * (elapsedS - OnsetS) / RampS;

    [GeneratedRegex(@"^(?<name>[^:]+):(?<size>[-+]?[0-9]*\.?[0-9]{1,17})@(?<day>[0-9]{0,6}\.?[0-9]{1,17})"
        + @"(\+(?<hours>[0-9]{0,6}\.?[0-9]{1,17})h)?\z")]
    private static partial Regex Syntax();
}

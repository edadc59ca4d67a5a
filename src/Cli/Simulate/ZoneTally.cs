using Reefer.Models.Zones;
using Reefer.Telemetry.Samples;

namespace Reefer.Cli.Simulate;

/// <summary>One zone's true temperatures over the minutes of a voyage in which it was on. They are null if it never was.</summary>
internal sealed class ZoneTally(int zone)
{
    private double _airSumC, _squaresK2;
    private int _minutes;

    public int Zone => zone;

    /// <summary>At the end.</summary>
    public double? SetpointC { get; private set; }

    public double OnS => 60.0 * _minutes;

    public double? AirMeanC => _minutes > 0 ? _airSumC / _minutes : null;

    public double? AirMinC { get; private set; }

    public double? AirMaxC { get; private set; }

    /// <summary>Root mean square, from the set point.</summary>
    public double? AirErrorK => _minutes > 0 ? Math.Sqrt(_squaresK2 / _minutes) : null;

    public double CargoEndC { get; private set; }

    public void Add(in Sample sample, ZonesPlant truth)
    {
        var (channels, airC) = (new Zone(zone), truth.Zones[zone - 1].AirC);
        (SetpointC, CargoEndC) = (sample[channels.SetpointC], truth.Zones[zone - 1].CargoC);
        if (channels.IsOn(sample))
        {
            (_minutes, _airSumC, _squaresK2) = (_minutes + 1, _airSumC + airC, _squaresK2 + Math.Pow(airC - SetpointC ?? 0, 2));
            (AirMinC, AirMaxC) = (Math.Min(AirMinC ?? airC, airC), Math.Max(AirMaxC ?? airC, airC));
        }
    }

    public string Describe() =>
        (_minutes > 0 ? $"Air {AirMeanC:F2} °C on average while on, from {AirMinC:F2} to {AirMaxC:F2}" : "Off throughout")
        + $"; set to {SetpointC} °C, and cargo at {CargoEndC:F2} at the end";
}

using System.Text.Json.Serialization;
using Reefer.Models;
using Reefer.Telemetry.Samples;

namespace Reefer.Diagnostics.Twin;

/// <summary>The hold's past temperatures, which decide how much heat floor and cargo give back, and the age of the cargo.</summary>
internal sealed class HoldHistory
{
    private const double UnseenLongEnoughToLoadS = 14 * Units.SecondsPerHour;
    private const double OpenLongEnoughToLoadS = 0.75 * Units.SecondsPerHour;
    private const double UpsetLastsS = 1.5 * Units.SecondsPerDay;
    private const double OtherCargoK = 3.5;

    // The floor, a cargo's outer cartons, and its core.
    private static readonly double[] LagsS = [0.5 * Units.SecondsPerHour, 3 * Units.SecondsPerHour, 14 * Units.SecondsPerHour];

    [JsonInclude]
    public double CargoAgeS { get; private set; }

    /// <summary>The set point with which this cargo began, or the air's temperature where none is reported.</summary>
    [JsonInclude]
    public double LoadedAtC { get; private set; }

    /// <summary>The return air as the masses in the hold follow it, from the quickest to the slowest.</summary>
    [JsonInclude]
    public double[]? LaggedC { get; private set; }

    /// <summary>By how much the set point has been moved, fading over the days that a cargo takes to follow.</summary>
    [JsonInclude]
    public double UpsetK { get; private set; }

    [JsonInclude]
    private double? SetpointC { get; set; }

    [JsonInclude]
    private double UnseenS { get; set; }

    [JsonInclude]
    private double OpenS { get; set; }

    /// <returns>Whether the cargo may be another than at the sample before.</returns>
    public bool Follow(in Sample sample, double returnC, double stepS)
    {
        UnseenS += stepS;
        OpenS = sample[Channel.Door] > 0 ? OpenS + stepS : 0;
        var isNew = LaggedC is null || UnseenS > UnseenLongEnoughToLoadS || OpenS > OpenLongEnoughToLoadS
            || Math.Abs((sample[Channel.SetpointC] ?? LoadedAtC) - LoadedAtC) > OtherCargoK;
        UnseenS = sample[Channel.Mains] == 0 ? UnseenS : 0;
        UpsetK = isNew ? 0 : (UpsetK * Math.Exp(-stepS / UpsetLastsS)) + Math.Abs((sample[Channel.SetpointC] - SetpointC) ?? 0);
        SetpointC = sample[Channel.SetpointC] ?? SetpointC;
        if (isNew)
        {
            (CargoAgeS, LoadedAtC, LaggedC) = (0, sample[Channel.SetpointC] ?? returnC, [returnC, returnC, returnC]);
            return true;
        }

        CargoAgeS += stepS;
        for (var mass = 0; mass < LagsS.Length && !Activity.IsDefrosting(sample); mass++)
        {
            LaggedC![mass] = double.Lerp(returnC, LaggedC[mass], Math.Exp(-stepS / LagsS[mass]));
        }

        return false;
    }
}

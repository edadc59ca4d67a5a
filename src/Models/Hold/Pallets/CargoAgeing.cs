using System.Text.Json.Serialization;
using Reefer.Models.Profiles;
using Reefer.Telemetry.Samples;
using Reefer.Telemetry.Trips;

namespace Reefer.Models.Hold.Pallets;

/// <summary>Follows a trip's readings, and adds up the shelf life that its warmest pallet uses.</summary>
/// <param name="kg">Null for the usual load.</param>
internal sealed class CargoAgeing(UnitProfile profile, ShelfLife life, double? kg)
{
    private WarmestPallet? _pallets;
    private double _seconds, _usedS, _warmestKs, _chillingKs, _outsideS, _peakC = double.NegativeInfinity;
    private bool _hasProbe;

    /// <summary>The load's temperature at the start. Null takes the first reading of the probes, or else of the return air.</summary>
    public double? LoadedC { get; init; }

    /// <summary>Null until a reading has stood for some time.</summary>
    public CargoQuality? Quality => _seconds == 0 ? null : new CargoQuality(
        life.Cargo,
        _pallets is not null ? (_hasProbe ? "zones-and-probes" : "zones") : _hasProbe ? "probes" : "air",
        Shown(_warmestKs / _seconds),
        Shown(_peakC),
        _pallets?.ZonesC.Select(Shown).ToList(),
        Shown(_seconds / Units.SecondsPerDay),
        Shown(_usedS / Units.SecondsPerDay),
        life.Days,
        life.AtC,
        Shown(100 * _usedS / Units.SecondsPerDay / life.Days),
        life.ChillingC is null ? null : Shown(_chillingKs / Units.SecondsPerHour),
        Shown(_outsideS / Units.SecondsPerHour));

    public static double?[] ProbesC(in Sample sample) => [sample[Channel.Cargo1C], sample[Channel.Cargo2C], sample[Channel.Cargo3C]];

    /// <param name="stepS">The time that the sample stands for.</param>
    public void Follow(in Sample sample, double stepS)
    {
        var probesC = ProbesC(sample);
        var (warmestC, coldestC) = (probesC.Max(), probesC.Min());
        _hasProbe |= warmestC is not null;
        if (sample[Channel.SupplyC] is { } supplyC && sample[Channel.ReturnC] is { } returnC)
        {
            var type = CargoType.Named(life.Cargo)!;
            _pallets ??= new WarmestPallet(profile, type, kg ?? type.Kg, LoadedC ?? probesC.Average() ?? returnC);
            var isStill = sample[Channel.Defrost] == 1 || sample[Channel.Mains] == 0;
            _pallets.Step(supplyC, returnC, sample[Channel.AmbientC], isStill ? 0 : (int?)sample[Channel.EvaporatorFan], stepS);
        }

        // Pallets are slow, so their estimate stands through a reading that lacks a sensor. A probe that shows more overrules it.
        (warmestC, coldestC) = _pallets is { } known
            ? (Math.Max(known.WarmestC, warmestC ?? known.WarmestC), Math.Min(known.ColdestC, coldestC ?? known.ColdestC))
            : (warmestC, coldestC);
        if ((warmestC ?? (_hasProbe ? null : sample[Channel.ReturnC] ?? sample[Channel.SupplyC])) is not { } celsius)
        {
            return;
        }

        (_seconds, _warmestKs, _peakC) = (_seconds + stepS, _warmestKs + (celsius * stepS), Math.Max(_peakC, celsius));
        _usedS += life.Rate(celsius) * stepS;
        _chillingKs += life.ChillingK(coldestC ?? celsius) * stepS;
        _outsideS += life.Covers(celsius) && life.Covers(coldestC ?? celsius) ? 0 : stepS;
    }

    private static double Shown(double value) => Math.Round(value, 3) + 0.0;
}

/// <summary>What a trip has cost its cargo. All of it is estimated.</summary>
/// <param name="Basis">What the warmest pallet's temperature rests on.</param>
/// <param name="ZonesEndC">From the unit to the door.</param>
/// <param name="RecordedDays">The time that the figures cover.</param>
/// <param name="ShelfLifeDays">The whole life at <paramref name="ShelfLifeAtC"/>, in which the days used are counted too.</param>
/// <param name="ChillingKH">Of the coldest pallet, under the temperature at which cold injures; null for a cargo without one.</param>
/// <param name="OutsideModelH">In which the cargo may have thawed, frozen or cooked. The days used say nothing of that harm.</param>
internal sealed record CargoQuality(
    string Cargo,
    string Basis,
    double WarmestPalletMeanC,
    double WarmestPalletMaxC,
    IReadOnlyList<double>? ZonesEndC,
    double RecordedDays,
    double ShelfLifeUsedDays,
    double ShelfLifeDays,
    double ShelfLifeAtC,
    double ShelfLifeUsedPct,
    [property: JsonPropertyName("chilling_k_h")] double? ChillingKH,
    double OutsideModelH);

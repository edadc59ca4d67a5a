using MathNet.Numerics.Statistics;
using Reefer.Control.Tuning;
using Reefer.Control.Voyages;
using Reefer.Models;
using Reefer.Models.Hold.Pallets;
using Reefer.Models.Profiles;
using Reefer.Models.Simulation;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Messages.TuningSets;
using Reefer.Telemetry.Trips;

namespace Reefer.Control.Allocation.Study;

/// <summary>Sails one case under the fixed rules and under each set, on the same units.</summary>
internal sealed class AllocationStudy(UnitProfile type, AllocationCase studied, TimeSpan duration, long[] seeds, CancellationToken stop)
{
    private const string FixedRules = "fixed-rules", Combined = "maps-combined";
    private const double CombinedWPerK = 500;

    // Table 5, under the moderate outer loop: energy against that of the combined cost.
    private const double PaperEfficientPct = -5.5, PaperComfortPct = 12;

    // The fixed rules sail at this offset too, which gives what a kelvin of cargo temperature is worth in energy.
    private const double ProbeK = 0.4;

    public List<AllocationRow> Rows(ControllerKind kind)
    {
        var setpointC = studied.Load.SetpointC;
        var grid = new Allocator(type, setpointC).Search(stop);
        ControlTuning Maps(double weightWPerK) => new() { Allocation = new AllocationMaps([grid.Map(weightWPerK)]) };
        var usual = Maps(0);
        var gains = new GainSchedules([.. new GainTuner(type, setpointC).Tune(stop).Select(line => line.Schedule(withAir: true))]);
        (string Name, ControlTuning Set, double? PaperPct)[] sets =
        [
            ("maps", usual, PaperEfficientPct),
            (Combined, Maps(CombinedWPerK), 0),
            ("maps-even", Maps(AllocationGrid.MostWeightWPerK), PaperComfortPct),
            ("maps-and-gains", usual with { Gains = gains }, null),
        ];

        var (rules, warmer) = (Sail(ControlTuning.BuiltIn, kind, 0), Sail(ControlTuning.BuiltIn, kind, ProbeK));
        var movedK = warmer.Average(unit => unit.CargoMeanC) - rules.Average(unit => unit.CargoMeanC);

        // A unit that runs flat out throughout does the same at either set point.
        var kwhPerK = movedK > ProbeK / 10 ? (warmer.Average(unit => unit.EnergyKwh) - rules.Average(unit => unit.EnergyKwh)) / movedK : 0;
        AllocationRow Judged(string name, List<AllocationRow> units)
        {
            double[] rulesKwh = [.. units.Zip(rules, (unit, rule) => rule.EnergyKwh + (kwhPerK * (unit.CargoMeanC - rule.CargoMeanC)))];
            double[] savedPct = [.. units.Zip(rulesKwh, (unit, kwh) => 100 * (kwh - unit.EnergyKwh) / rulesKwh.Average())];
            return Mean(name, units) with
            {
                FixedRulesKwh = rulesKwh.Average(),
                SavedPct = savedPct.Average(),
                SavedErrorPct = units.Count > 1 && units != rules ? savedPct.StandardDeviation() / Math.Sqrt(units.Count) : null,
            };
        }

        var isPaper = studied == AllocationCase.All[0];
        List<AllocationRow> rows =
        [
            Judged(FixedRules, rules),
            .. sets.Select(one =>
                Judged(one.Name, Sail(one.Set, kind, 0)) with { PaperAgainstCombinedPct = isPaper ? one.PaperPct : null }),
        ];
        var combinedKwh = rows.Find(row => row.Controller == Combined)!.EnergyKwh;
        return rows.ConvertAll(row => row with { AgainstCombinedPct = 100 * ((row.EnergyKwh / combinedKwh) - 1) });
    }

    private AllocationRow Mean(string name, List<AllocationRow> units) => new(
        name,
        studied.Name,
        units.Average(unit => unit.EnergyKwh),
        units.Average(unit => unit.CargoMeanC),
        units.Average(unit => unit.WarmestPalletC),
        units.Average(unit => unit.ShelfLifeUsedDays),
        units.Min(unit => unit.SupplyMinC),
        units.Average(unit => unit.AirErrorK),
        units.Average(unit => unit.ValvePct),
        units.Average(unit => unit.CompressorStarts),
        units.Average(unit => unit.FloodedS),
        units.Average(unit => unit.FreshAirPct));

    private List<AllocationRow> Sail(ControlTuning set, ControllerKind kind, double offsetK) =>
        [.. seeds.Select(seed => Sail(studied.Plant(type, seed), set, kind, offsetK))];

    private AllocationRow Sail(Scenario plant, ControlTuning set, ControllerKind kind, double offsetK)
    {
        var (rows, life) = (new PalletRows(SimulatedUnit.AsBuilt(plant)), ShelfLife.Named(studied.Cargo)!);
        var (periodS, floodedS, warmestC, usedDays, minutes) = (UnitController.Period.TotalSeconds, 0.0, 0.0, 0.0, 0);
        var (meter, ventedS) = (new QualityMeter(), 0.0);
        var voyage = new Voyage(plant, new UnitController(type, kind, plant.SetpointC + offsetK) { Tuning = set })
        {
            Watch = truth =>
            {
                rows.Step(truth, periodS);
                ventedS += periodS * truth.Actuators.EvaporatorFan / 2;
                floodedS += truth.Actuators.CompressorHz > 0 && truth.Parts.Evaporator.Outlet.LooseLiquidKg > 0 ? periodS : 0;
            },
        };
        foreach (var sample in voyage.Sail(duration))
        {
            stop.ThrowIfCancellationRequested();
            meter.Observe(sample, voyage.Controller.Goal, voyage.Controller.Plan is not null, isTesting: false);
            (warmestC, minutes) = (warmestC + rows.WarmestC, minutes + 1);
            usedDays += life.Rate(rows.WarmestC) * 60 / Units.SecondsPerDay;
        }

        var (all, loops) = (voyage.Summary, meter.Quality);
        return new AllocationRow(
            "",
            studied.Name,
            all.EnergyKwh,
            all.CargoMeanC,
            warmestC / minutes,
            usedDays,
            all.SupplyMinC,
            loops.AirK,
            loops.ValvePct,
            all.CompressorStarts,
            floodedS,
            plant.FreshAirM3PerH > 0 ? 100 * ventedS / all.SimulatedS : null);
    }
}

/// <summary>Means over the units and the voyage, but for the coldest supply air.</summary>
/// <param name="ShelfLifeUsedDays">By the warmest pallet.</param>
/// <param name="AirErrorK">This and <paramref name="ValvePct"/> are as in <see cref="ControlQuality"/>.</param>
/// <param name="FloodedS">With more liquid than the coil holds, while the compressor ran.</param>
/// <param name="FreshAirPct">Of the vent's setting, which holds for fast fans; null where the vent is shut.</param>
internal sealed record AllocationRow(
    string Controller,
    string Scenario,
    double EnergyKwh,
    double CargoMeanC,
    double WarmestPalletC,
    double ShelfLifeUsedDays,
    double SupplyMinC,
    double? AirErrorK,
    double? ValvePct,
    double CompressorStarts,
    double FloodedS,
    double? FreshAirPct)
{
    /// <summary>What the fixed rules draw for the same mean temperature of the cargo.</summary>
    public double FixedRulesKwh { get; init; }

    public double SavedPct { get; init; }

    /// <summary>The standard error over the units. Under a planner the least change leads to other plans, so it is large there.</summary>
    public double? SavedErrorPct { get; init; }

    /// <summary>The energy drawn, against that under the maps that weigh both power and spread.</summary>
    public double AgainstCombinedPct { get; init; }

    public double? PaperAgainstCombinedPct { get; init; }
}

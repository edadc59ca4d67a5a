using Reefer.Control;
using Reefer.Control.Allocation.Study;
using Reefer.Control.Voyages;
using Reefer.Models.Hold.Pallets;
using Reefer.Models.Profiles;
using Reefer.Models.Simulation;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Messages.TuningSets;
using Reefer.Telemetry.Samples;
using Reefer.Telemetry.Trips;

namespace Reefer.Bench.Allocation;

/// <summary>How well the warmest pallet is estimated, and what shelf life the planner buys with energy.</summary>
internal static class QualityStudy
{
    private const int Days = 4, Units = 3;

    public static void Run()
    {
        Table.Head("Scenario", "Controller", "Pallet over the set point, K", "Estimate's error, K", "Return air's error, K");
        foreach (var (studied, kind) in AllocationCase.All.SelectMany(
            _ => (ControllerKind[])[ControllerKind.Pi, ControllerKind.Mpc], (studied, kind) => (studied, kind)))
        {
            var units = Sail(studied, kind, ControlTuning.BuiltIn);
            Table.Row(
                studied.Name,
                ControllerNames.Of(kind),
                $"{units.Average(unit => unit.WarmestC) - studied.Load.SetpointC:F2}",
                $"{units.Average(unit => unit.EstimateErrorK):F2}",
                $"{units.Average(unit => unit.ReturnErrorK):F2}");
        }

        Table.Head("Scenario", "kwh_per_day", "Energy, kWh", "Warmest pallet, °C", "Coldest cartons, °C", "Shelf life used, days");
        foreach (var studied in AllocationCase.All.Where(one => one.Name is "frozen-10" or "bananas-25" or "meat-15"))
        {
            foreach (var kwhPerDay in (double[])[0, 1000])
            {
                var units = Sail(studied, ControllerKind.Mpc, new() { Quality = new QualityWeight(studied.Cargo, kwhPerDay) });
                Table.Row(
                    studied.Name,
                    $"{kwhPerDay}",
                    $"{units.Average(unit => unit.EnergyKwh):F1}",
                    $"{units.Average(unit => unit.WarmestC):F2}",
                    $"{units.Min(unit => unit.ColdestC):F2}",
                    $"{units.Average(unit => unit.UsedDays):F3}");
            }
        }
    }

    private static List<Outcome> Sail(AllocationCase studied, ControllerKind kind, ControlTuning tuning) =>
        [.. Enumerable.Range(1, Units).Select(seed => Sail(studied.Plant(UnitProfile.StarCool, seed), kind, tuning))];

    private static Outcome Sail(Scenario plant, ControllerKind kind, ControlTuning tuning)
    {
        var (rows, life) = (new PalletRows(SimulatedUnit.AsBuilt(plant)), ShelfLife.Named(plant.Cargo.Name)!);
        var voyage = new Voyage(plant, new UnitController(plant.Profile, kind, plant.SetpointC) { Tuning = tuning })
        {
            Watch = truth => rows.Step(truth, UnitController.Period.TotalSeconds),
        };
        var (estimate, coldestC) = ((WarmestPallet?)null, double.PositiveInfinity);
        List<(double TrueC, double EstimateC, double ReturnC)> minutes = [];
        foreach (var sample in voyage.Sail(TimeSpan.FromDays(Days)))
        {
            // The rows' own return air, as this unit's sensor would read it. A probe gives the temperature at loading, and no more.
            var returnC = rows.ReturnC + sample[Channel.ReturnC]!.Value - voyage.Truth.AirC;
            estimate ??= new WarmestPallet(plant.Profile, plant.Cargo, plant.CargoKg, sample[Channel.Cargo1C]!.Value);
            estimate.Step(sample[Channel.SupplyC]!.Value, returnC, sample[Channel.AmbientC], (int?)sample[Channel.EvaporatorFan], 60);
            minutes.Add((rows.WarmestC, estimate.WarmestC, returnC));
            coldestC = Math.Min(coldestC, rows.ColdestC);
        }

        // The return air is given the benefit of an hour's mean.
        var hours = minutes.Chunk(60).ToList();
        return new Outcome(
            voyage.Summary.EnergyKwh,
            minutes.Average(at => at.TrueC),
            coldestC,
            Days * minutes.Average(at => life.Rate(at.TrueC)),
            hours.Average(hour => Math.Abs(hour.Average(at => at.EstimateC - at.TrueC))),
            hours.Average(hour => Math.Abs(hour.Average(at => at.ReturnC - at.TrueC))));
    }

    private sealed record Outcome(
        double EnergyKwh, double WarmestC, double ColdestC, double UsedDays, double EstimateErrorK, double ReturnErrorK);
}

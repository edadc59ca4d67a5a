using Reefer.Control.Baselines.Study;
using Reefer.Models.Simulation;

namespace Reefer.Cli.Lab.Compare;

/// <summary>The reefer study's rows, as JSON and for a person.</summary>
internal static class StudyTable
{
    public static object Json(StudyRow row) => new
    {
        Scenario = row.Case.Name,
        row.Controller,
        row.Case.Plant.SetpointC,
        row.Outcome.EnergyKwh,
        row.Outcome.EndChargeKwh,
        row.Outcome.ChargedKwh,
        row.SavingPct,
        row.EqualMeanSavingPct,
        row.BoundSavingPct,
        row.PaperSavingPct,
        row.Outcome.CargoMeanC,
        row.Outcome.CargoMinC,
        row.Outcome.CargoMaxC,
        row.Outcome.AirMaxC,
        row.Outcome.SupplyMinC,
        row.Outcome.SupplyHourMinC,
        row.Outcome.CargoOutsideH,
        row.Outcome.AirAboveH,
        row.Outcome.SupplyBelowH,
        row.Outcome.FansRunningPct,
        row.Outcome.CompressorStarts,
    };

    public static string Load(Scenario plant) => $"{plant.CargoKg / 1000:0.#} t of {plant.Cargo.Name} at {plant.SetpointC} °C";

    public static void Write(TextWriter text, IEnumerable<StudyRow> rows, int days)
    {
        foreach (var ofCase in rows.GroupBy(row => row.Case))
        {
            var plant = ofCase.Key.Plant;
            string Above(double temperatureC) => $"{Math.Round(temperatureC - plant.SetpointC, 2) + 0,6:+0.00;-0.00;0.00}";

            text.WriteLine($"""
                {ofCase.Key.Name}: {Load(plant)} for {days} {(days == 1 ? "day" : "days")}
                               Energy, kWh    Saving, %             Cargo, K             Air, K  Supply  Hours past the limit  Fans  Starts
                                drawn  charge    all  equal  paper    mean  least   most   most   least   cargo    air supply     %
                """);
            foreach (var row in ofCase)
            {
                var its = row.Outcome;
                text.WriteLine(
                    $"{row.Controller,-13} {its.EnergyKwh,7:F1} {its.EndChargeKwh,7:F1} {row.SavingPct,6:F2} {row.EqualMeanSavingPct,6:F2} "
                    + $"{row.PaperSavingPct,6:F2}  {Above(its.CargoMeanC)} {Above(its.CargoMinC)} {Above(its.CargoMaxC)} "
                    + $"{Above(its.AirMaxC)}  {Above(its.SupplyMinC)}  {its.CargoOutsideH,6:F1} {its.AirAboveH,6:F1} "
                    + $"{its.SupplyBelowH,6:F1} {its.FansRunningPct,5:F0} {its.CompressorStarts,7}".TrimEnd());
            }

            text.WriteLine();
        }

        text.WriteLine("""
            Savings are against pi, after a charge at a COP of 1 for cargo and floor that end warmer. "equal" is against pi at the same
            mean cargo temperature. Temperatures are from the set point. A bound is the least possible with perfect foresight.
            All is simulated.
            """);
    }
}

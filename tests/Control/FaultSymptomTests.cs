using System.Globalization;
using Reefer.Control.Voyages;
using Reefer.Models.Faults;
using Reefer.Models.Refrigerants;
using Reefer.Models.Weather;
using Reefer.Telemetry.Samples;

namespace Reefer.Control.Tests;

/// <summary>Each fault on a unit under control, read as a technician would read it, beside the same unit when sound.</summary>
public class FaultSymptomTests
{
    private static readonly Refrigerant R134a = Refrigerant.Named("R134a");

    // A symptom is a quantity and the least by which it rises or falls.
    [Theory]
    [InlineData("condenser-fouling:0.5", "discharge_bar+1 discharge_c+3 power_w+80")]
    [InlineData("condenser-fan:0.6", "discharge_bar+1 liquid_c+2 discharge_c+3")]
    [InlineData("evaporator-airflow:0.5", "air_drop_k+1.5 evaporator_c-0.5 supply_c-1.5")]
    [InlineData("refrigerant-leak:0.5", "subcooling_k-3 expansion_pct+0.8")]
    [InlineData("refrigerant-leak:0.66", "suction_bar-0.04 compressor_hz+8 power_w+200")]
    [InlineData("refrigerant-leak:0.85", "superheat_k+5 return_c+2 air_drop_k-1")]
    [InlineData("overcharge:0.5", "discharge_bar+0.5 subcooling_k+2 power_w+30")]
    [InlineData("non-condensables:2", "discharge_bar+1.9 subcooling_k+5 discharge_c+3 power_w+80")]
    [InlineData("compressor-wear:0.3", "compressor_hz+10 discharge_c+10 power_w+400")]
    [InlineData("expansion-valve:0.5", "expansion_pct+3")]
    [InlineData("expansion-valve:0.98", "suction_bar-0.2 superheat_k+5 return_c+1")]
    [InlineData("economizer-valve:1", "compressor_hz+3 expansion_pct+0.4")]
    [InlineData("insulation:0.6", "compressor_hz+15 power_w+600 air_drop_k+1")]
    [InlineData("door-open:0.1", "compressor_hz+20 power_w+900")]
    [InlineData("sensor-supply:1.5", "supply_c+1.4 air_drop_k-1.4")]
    [InlineData("sensor-return:1.5", "return_c+1.1 air_drop_k+1.4")]
    [InlineData("sensor-ambient:3", "ambient_c+2.9")]
    [InlineData("sensor-suction:-3", "suction_c-2.8 superheat_k-2.8")]
    [InlineData("sensor-pressure:0.2", "compressor_hz+3 power_w+50")]
    public void A_fault_moves_the_readings_as_a_service_manual_says(string fault, string symptoms) => Compare(fault, symptoms, -20, 25);

    [Fact]
    public void A_weak_heater_runs_flat_out_and_still_lets_the_cargo_chill() => Compare("heater:0.9", "heater_pct+50 supply_c-1", 20, -25);

    private static void Compare(string fault, string symptoms, double setpointC, double ambientC)
    {
        List<Sample> LastDay(params InjectedFault[] faults)
        {
            var scenario = Trips.Of(setpointC, ambientC) with
            {
                Weather = new DailySine(ambientC, 0),
                HumidityPct = 70,
                Faults = faults,
            };
            return [.. new Voyage(scenario, ControllerKind.Pi).Sail(TimeSpan.FromDays(2)).Skip(1440)];
        }

        var (sound, faulty) = (LastDay(), LastDay(InjectedFault.Parse($"{fault}@0")));
        Assert.All(symptoms.Split(' '), symptom =>
        {
            var sign = symptom.IndexOfAny(['+', '-']);
            var (name, atLeast) = (symptom[..sign], double.Parse(symptom[sign..], CultureInfo.InvariantCulture));
            var change = faulty.Average(sample => Reading(sample, name)) - sound.Average(sample => Reading(sample, name));
            Assert.True(change / atLeast >= 1, $"{name} moved by {change}.");
        });
    }

    private static double Reading(Sample sample, string name) => name switch
    {
        "air_drop_k" => Reading(sample, "return_c") - Reading(sample, "supply_c"),
        "superheat_k" => Reading(sample, "suction_c") - R134a.SaturationC(1e5 * Reading(sample, "suction_bar")),
        "subcooling_k" => R134a.SaturationC(1e5 * Reading(sample, "discharge_bar")) - Reading(sample, "liquid_c"),
        _ => sample[ChannelInfo.Named(name)!.Channel]!.Value,
    };
}

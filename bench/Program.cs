using Reefer.Bench.Allocation;
using Reefer.Bench.Costs;
using Reefer.Bench.Detection;
using Reefer.Bench.Fleet;
using Reefer.Bench.Forecasts;
using Reefer.Bench.Guards;
using Reefer.Bench.Link;
using Reefer.Bench.Modes;
using Reefer.Bench.Planner;
using Reefer.Bench.Speed;
using Reefer.Bench.Trucks;
using Reefer.Bench.Tuning;

var studies = new Dictionary<string, Action>
{
    ["allocation"] = MapsStudy.Run,
    ["ambient"] = AmbientStudy.Run,
    ["azure"] = AzureStudy.Run,
    ["defrost"] = DefrostStudy.Run,
    ["detection"] = LengthStudy.Run,
    ["disk"] = DiskStudy.Run,
    ["forecasts"] = ForecastStudy.Run,
    ["load"] = LoadStudy.Run,
    ["observer"] = ObserverStudy.Run,
    ["planner"] = PlannerStudy.Run,
    ["quality"] = QualityStudy.Run,
    ["queries"] = QueriesStudy.Run,
    ["repairs"] = RepairStudy.Run,
    ["sensors"] = SensorsStudy.Run,
    ["solvers"] = SolversStudy.Run,
    ["supervise"] = SuperviseStudy.Run,
    ["tables"] = TablesStudy.Run,
    ["truck"] = TruckForesightStudy.Run,
    ["tuning"] = TuningStudy.Run,
    ["uplink"] = UplinkStudy.Run,
    ["voyage"] = VoyageStudy.Run,
    ["zones"] = ZonesStudy.Run,
};
if (args is not [var name] || !studies.TryGetValue(name, out var study))
{
    Console.Error.WriteLine($"Name one study: {string.Join(", ", studies.Keys)}.");
    return 2;
}

study();
return 0;

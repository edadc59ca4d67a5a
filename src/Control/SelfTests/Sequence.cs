using Reefer.Models.Cycle;
using Reefer.Models.Profiles;
using Reefer.Telemetry.Messages;

namespace Reefer.Control.SelfTests;

/// <summary>The stages that show the parts asked for. Those that cool come first, and so make room for those that warm the air.</summary>
/// <param name="LeftOut">The parts that cannot be run within the cargo's lowest supply air.</param>
internal sealed record Sequence(IReadOnlyList<Stage> Stages, IReadOnlyList<string> LeftOut)
{
    private const int Slow = 1, Fast = 2;

    // The circuit settles in about four minutes, and the detectors want some samples after that.
    private const double CoolingMinutes = 10, RestingMinutes = 6;
    private const double HeaterShare = 0.4;

    // Just over its lowest speed, the compressor does not start and stop.
    private const double LightShareOfLowest = 1.15, HeavyShareOfHighest = 0.5;
    private const double SupplyMarginK = 0.3;
    private const double PrecoolK = 0.5, LongestPrecoolMinutes = 20;

    public static Sequence For(SelfTest request, UnitProfile profile, in Goal goal, double returnC, double ambientC)
    {
        var cycle = new SteadyCycle(profile);
        OperatingPoint At(double hz, int fan) => cycle.Settle(hz, fan, fan, returnC, ambientC);
        bool Asks(string part) => request.Parts.Contains(part);

        var (lightHz, heavyHz) = (LightShareOfLowest * profile.Compressor.MinimumHz, HeavyShareOfHighest * profile.Compressor.MaximumHz);
        var fan = goal.IsChilled ? Fast : Slow;
        var light = At(lightHz, fan);
        var supplyC = returnC - (light.NetCoolingW / profile.Evaporator.AirStreamWPerK(fan, returnC));
        var mayCool = !goal.IsChilled || supplyC >= goal.LowestSupplyC + SupplyMarginK;
        var heavyW = At(heavyHz, Slow).Flows.CoolingW;
        string[] circuit = [.. request.Parts.Where(part => part is SelfTest.Compressor or SelfTest.Valves)];

        List<Stage> stages = [];
        if (circuit.Length > 0 && mayCool)
        {
            stages.Add(new("Light load", new Demand(light.Flows.CoolingW, fan), CoolingMinutes));
        }

        if (!goal.IsChilled && (circuit.Length > 0 || Asks(SelfTest.Fans)))
        {
            stages.Add(new("Heavy load", new Demand(heavyW, Slow), CoolingMinutes));
        }

        // Chilled supply air would be too cold behind slow fans, so there the fans show themselves by their power alone.
        if (Asks(SelfTest.Fans))
        {
            var (coolingW, minutes) = goal.IsChilled ? (0, RestingMinutes) : (heavyW, CoolingMinutes);
            stages.AddRange(goal.IsChilled ? [new("Slow fans", new Demand(0, Slow), minutes) { CondenserFan = Slow }] : []);
            stages.Add(new("Fast fans", new Demand(coolingW, Fast), minutes) { CondenserFan = Fast });
        }

        if (!goal.IsChilled && (Asks(SelfTest.Sensors) || Asks(SelfTest.Heater)))
        {
            stages.Add(new("Cooling ahead", new Demand(heavyW, Slow), LongestPrecoolMinutes) { UntilC = goal.SetpointC - PrecoolK });
        }

        if (Asks(SelfTest.Sensors))
        {
            stages.Add(new("At rest", new Demand(0, Fast), RestingMinutes));
        }

        if (Asks(SelfTest.Heater))
        {
            stages.Add(new($"Heater at {100 * HeaterShare:F0} %", new Demand(-HeaterShare * profile.HeaterW, Fast), RestingMinutes));
        }

        return new Sequence(stages, mayCool ? [] : circuit);
    }
}

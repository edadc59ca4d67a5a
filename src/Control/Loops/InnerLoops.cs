using Reefer.Models;
using Reefer.Models.Cycle;
using Reefer.Models.Simulation;
using Reefer.Telemetry.Samples;

namespace Reefer.Control.Loops;

/// <summary>
/// Sørensen's linearizing controller: it turns a request for cooling into actuator settings, so that whatever sits above it sees a
/// linear plant. The cooling delivered is worked out from the pressures and not from the air, as the paper does: the air's drop is
/// about 2 K, so a sensor that drifted by 1 K would halve the cooling.
/// </summary>
internal sealed class InnerLoops(SteadyCycle cycle)
{
    private const double CapacityMemoryS = 60;
    private const double LeastWattsPerHz = 5;

    private readonly CapacityLoop _capacity = new(cycle.Profile.Compressor);
    private readonly SuperheatLoop _superheat = new();
    private double? _wattsPerHz;
    private double _pumpingS;
    private Commands _last;

    /// <summary>The cooling at the evaporator over the step that has just ended.</summary>
    public double DeliveredW { get; private set; }

    public bool IsSaturated => _capacity.IsSaturated;

    /// <summary>Whether the unit's own protections hold back a compressor that was told to run.</summary>
    public bool IsStalled { get; private set; }

    /// <param name="airC">The best that is known of the hold's air, and <paramref name="ambientC"/> of the outside.</param>
    public Commands Step(in Demand demand, in Sample readings, double airC, double ambientC, double stepS)
    {
        var minimumHz = cycle.Profile.Compressor.MinimumHz;
        var wasRunning = _last.CompressorHz > 0;
        var conditions = wasRunning ? Conditions(readings, _last.CompressorHz, airC, ambientC) : default;
        var flows = wasRunning ? cycle.Flows(conditions) : default;

        // The unit's own switch may have stopped a compressor that we told to run.
        DeliveredW = readings[Channel.CompressorHz] == 0 ? 0 : flows.CoolingW;
        IsStalled = wasRunning && readings[Channel.CompressorHz] == 0;
        _wattsPerHz ??= cycle.Settle(minimumHz, 1, 1, airC, ambientC).Flows.CoolingW / minimumHz;
        _pumpingS = wasRunning && !IsStalled ? _pumpingS + stepS : 0;
        if (_pumpingS > 0)
        {
            _wattsPerHz = double.Lerp(_wattsPerHz.Value, flows.CoolingW / _last.CompressorHz, Math.Min(stepS / CapacityMemoryS, 1));
        }

        _capacity.Limit(conditions.SuctionPa, conditions.DischargePa, stepS);
        _capacity.Step(demand.CoolingW, DeliveredW, Math.Max(_wattsPerHz.Value, LeastWattsPerHz), stepS);
        var hz = _capacity.Hz;
        if (hz == 0)
        {
            var heaterPct = Math.Clamp(-100 * demand.CoolingW / cycle.Profile.HeaterW, 0, 100);
            return _last = new Commands { EvaporatorFan = demand.EvaporatorFan, HeaterPct = heaterPct };
        }

        if (!wasRunning)
        {
            conditions = Conditions(readings, hz, airC, ambientC);
            flows = cycle.Flows(conditions);
        }

        var evaporatorFan = Math.Max(demand.EvaporatorFan, 1);
        var speedUp = hz / conditions.CompressorHz;
        var superheatK = conditions.SuctionC - cycle.Refrigerant.SaturationC(conditions.SuctionPa);
        var referenceK = cycle.SuperheatK(flows.CoolingW * speedUp, evaporatorFan, airC);
        double? errorK = readings[Channel.SuctionBar] is null ? null : superheatK - referenceK;
        var subcoolingK = cycle.Refrigerant.SaturationC(conditions.DischargePa - flows.CondenserDropPa) - conditions.LiquidC;
        return _last = new Commands(
            hz,
            ExpansionPct: 100 * _superheat.Opening(flows.ExpansionOpening * speedUp, errorK, subcoolingK, _pumpingS, stepS),
            EconomizerPct: 100 * Math.Min(flows.EconomizerOpening * speedUp, 1),
            CondenserFanRule.Next(wasRunning ? _last.CondenserFan : 1, flows.RejectedW, conditions.DischargePa, conditions.SuctionPa),
            evaporatorFan,
            HeaterPct: 0);
    }

    // The model stands in for a sensor that does not answer. The suction gas is nearly as warm as the air.
    private CycleConditions Conditions(in Sample readings, double hz, double airC, double ambientC)
    {
        var suctionPa = readings[Channel.SuctionBar] * Units.PascalsPerBar;
        var dischargePa = readings[Channel.DischargeBar] * Units.PascalsPerBar;
        if (suctionPa is null || dischargePa is null)
        {
            var settled = cycle.Settle(hz, Math.Max(_last.CondenserFan, 1), Math.Max(_last.EvaporatorFan, 1), airC, ambientC).Conditions;
            (suctionPa, dischargePa) = (suctionPa ?? settled.SuctionPa, dischargePa ?? settled.DischargePa);
        }

        var liquidC = readings[Channel.LiquidC] ?? cycle.LiquidC(cycle.Refrigerant.SaturationC(dischargePa.Value), ambientC);
        return new CycleConditions(hz, suctionPa.Value, readings[Channel.SuctionC] ?? airC, dischargePa.Value, liquidC, ambientC, null);
    }
}

using Reefer.Models;
using Reefer.Models.Cycle;
using Reefer.Models.Simulation;
using Reefer.Telemetry.Samples;

namespace Reefer.Control.Loops;

/// <summary>
/// Sørensen's linearizing controller: it turns a request for cooling into actuator settings, so that whatever sits above it sees a
/// linear plant. The cooling delivered is worked out from the pressures, where the paper takes it from the air: the air's drop is
/// about 2 K, so a sensor that drifted by 1 K would halve the cooling.
/// </summary>
internal sealed class InnerLoops(SteadyCycle cycle)
{
    private const double CapacityMemoryS = 60;
    private const double LeastWattsPerHz = 5;
    private const double SteadyShare = 0.1;
    private const double SpeedFirst = 1.05;

    // In cold weather the valve gets no liquid until the condenser has built up this pressure. Opened wide meanwhile, it would then gush.
    private const double GushLiftPa = 1.5 * Units.PascalsPerBar;

    private readonly CapacityLoop _capacity = new(cycle.Profile.Compressor);
    private readonly SuperheatLoop _superheat = new();
    private readonly SupplyLimiter _limiter = new(cycle.Profile.Evaporator);
    private double? _wattsPerHz;
    private double _pumpingS;
    private double _steadyHz;

    public Commands Last { get; private set; }

    public LoopSettings Settings { get; set; } = LoopSettings.Usual;

    /// <summary>For how long the compressor has run at about one speed, with the fans as they are and the coil well fed.</summary>
    public double SteadyS { get; private set; }

    /// <summary>The cooling at the evaporator over the step that has just ended.</summary>
    public double DeliveredW { get; private set; }

    /// <inheritdoc cref="SupplyLimiter.MostW"/>
    public double AllowedW => _limiter.MostW;

    /// <summary>Whether the unit gives all the cooling that it can or may.</summary>
    public bool IsSaturated { get; private set; }

    /// <summary>Whether the unit's own protections hold back a compressor that was told to run.</summary>
    public bool IsStalled { get; private set; }

    /// <param name="airC">The best that is known of the hold's air, and <paramref name="ambientC"/> of the outside.</param>
    public Commands Step(in Demand demand, in Sample readings, double airC, double ambientC, double stepS)
    {
        var commands = Actuate(demand, readings, airC, ambientC, stepS);
        TimeSteadiness(commands, stepS);
        IsSaturated = _capacity.IsSaturated || demand.CoolingW > _limiter.MostW;
        return Last = commands;
    }

    /// <summary>While another controller has the unit: works out the cooling from what the unit reports, and commands nothing.</summary>
    public Commands Follow(in Sample readings, double airC, double ambientC, double stepS)
    {
        var hz = readings[Channel.CompressorHz] ?? 0;
        var seen = new Commands(
            hz,
            readings[Channel.ExpansionPct] ?? 0,
            readings[Channel.EconomizerPct] ?? 0,
            (int)(readings[Channel.CondenserFan] ?? (hz > 0 ? 1 : 0)),
            (int)(readings[Channel.EvaporatorFan] ?? 1),
            readings[Channel.HeaterPct] ?? 0);
        (_pumpingS, IsStalled) = (hz > 0 ? _pumpingS + stepS : 0, false);
        DeliveredW = hz > 0 ? cycle.Flows(Conditions(readings, hz, airC, ambientC)).CoolingW : 0;
        TimeSteadiness(seen, stepS);
        return Last = seen;
    }

    private void TimeSteadiness(in Commands commands, double stepS)
    {
        var steady = _pumpingS > 0 && !_superheat.IsThrottled && Math.Abs(commands.CompressorHz - _steadyHz) < SteadyShare * _steadyHz
            && (commands.CondenserFan, commands.EvaporatorFan) == (Last.CondenserFan, Last.EvaporatorFan);
        (SteadyS, _steadyHz) = steady ? (SteadyS + stepS, _steadyHz) : (0, commands.CompressorHz);
    }

    private Commands Actuate(in Demand demand, in Sample readings, double airC, double ambientC, double stepS)
    {
        var minimumHz = cycle.Profile.Compressor.MinimumHz;
        var wasRunning = Last.CompressorHz > 0;
        var conditions = wasRunning ? Conditions(readings, Last.CompressorHz, airC, ambientC) : default;
        var flows = wasRunning ? cycle.Flows(conditions, Settings.Valves) : default;

        // The unit's own switch may have stopped a compressor that we told to run.
        DeliveredW = readings[Channel.CompressorHz] == 0 ? 0 : flows.CoolingW;
        IsStalled = wasRunning && readings[Channel.CompressorHz] == 0;
        _wattsPerHz ??= cycle.Settle(minimumHz, 1, 1, airC, ambientC).Flows.CoolingW / minimumHz;
        _pumpingS = wasRunning && !IsStalled ? _pumpingS + stepS : 0;
        if (_pumpingS > 0)
        {
            // A starved coil does not show what the speed could give. It is more than was thought, or the speed would be lower.
            var seenW = !_superheat.IsThrottled ? flows.CoolingW / Last.CompressorHz
                : _wattsPerHz.Value * (Last.CompressorHz > minimumHz ? 1.2 : 1);
            _wattsPerHz = double.Lerp(_wattsPerHz.Value, seenW, Math.Min(stepS / CapacityMemoryS, 1));
        }

        _capacity.Limit(conditions.SuctionPa, conditions.DischargePa, stepS);
        _limiter.Step(demand, readings, airC, _pumpingS > 0, _capacity.IsHeldBack, stepS);
        _capacity.Step(demand.CoolingW, _limiter.MostW, DeliveredW, Math.Max(_wattsPerHz.Value, LeastWattsPerHz), stepS);
        var hz = _capacity.Hz;
        if (hz == 0)
        {
            var heaterPct = Math.Clamp(-100 * demand.CoolingW / cycle.Profile.HeaterW, 0, 100);
            return new Commands { EvaporatorFan = (_limiter.HasRunOn ? demand.RestingFan : null) ?? _limiter.Fan, HeaterPct = heaterPct };
        }

        if (!wasRunning)
        {
            conditions = Conditions(readings, hz, airC, ambientC);
            flows = cycle.Flows(conditions, Settings.Valves);
        }

        var evaporatorFan = _limiter.RunningFan;
        var speedUp = hz / conditions.CompressorHz;
        var superheatK = conditions.SuctionC - cycle.Refrigerant.SaturationC(conditions.SuctionPa);
        var referenceK = Settings.Valves.Shifted(cycle.SuperheatK(flows.CoolingW * speedUp, evaporatorFan, airC));
        double? errorK = readings[Channel.SuctionBar] is null ? null : superheatK - referenceK;
        var subcoolingK = cycle.Refrigerant.SaturationC(conditions.DischargePa - flows.CondenserDropPa) - conditions.LiquidC;

        // The speed is lowered first. Above the lowest, the valve only catches what the speed has not yet followed.
        var allowedW = Math.Max(_limiter.MostW, SupplyLimiter.LeastCoolingW) * (hz > minimumHz ? SpeedFirst : 1);
        var allowedShare = allowedW / Math.Max(flows.CoolingW * speedUp, 1);
        if (demand.LowestSupplyC is not null && conditions.DischargePa - conditions.SuctionPa < GushLiftPa)
        {
            _superheat.Restrain();
            allowedShare *= Math.Max((conditions.DischargePa - conditions.SuctionPa) / GushLiftPa, 0.3);
        }

        (_superheat.TunedGainPerK, _superheat.TunedIntegralS) = (Settings.SuperheatGainPerK, Settings.SuperheatIntegralS);
        var opening = _superheat.Opening(flows.ExpansionOpening * speedUp, errorK, subcoolingK, allowedShare, _pumpingS, stepS);
        return new Commands(
            hz,
            ExpansionPct: 100 * opening,
            EconomizerPct: 100 * Math.Min(flows.EconomizerOpening * speedUp, 1),
            CondenserFanRule.Next(
                wasRunning ? Last.CondenserFan : 1, flows.RejectedW, conditions.DischargePa, conditions.SuctionPa, Settings.CondenserFan),
            evaporatorFan,
            HeaterPct: Math.Min(100 * _limiter.ReheatW / cycle.Profile.HeaterW, 100));
    }

    // The model stands in for a sensor that does not answer. The suction gas is nearly as warm as the air.
    private CycleConditions Conditions(in Sample readings, double hz, double airC, double ambientC)
    {
        var suctionPa = readings[Channel.SuctionBar] * Units.PascalsPerBar;
        var dischargePa = readings[Channel.DischargeBar] * Units.PascalsPerBar;
        if (suctionPa is null || dischargePa is null)
        {
            var settled = cycle.Settle(hz, Math.Max(Last.CondenserFan, 1), Math.Max(Last.EvaporatorFan, 1), airC, ambientC).Conditions;
            (suctionPa, dischargePa) = (suctionPa ?? settled.SuctionPa, dischargePa ?? settled.DischargePa);
        }

        var liquidC = readings[Channel.LiquidC] ?? cycle.LiquidC(cycle.Refrigerant.SaturationC(dischargePa.Value), ambientC);
        return new CycleConditions(hz, suctionPa.Value, readings[Channel.SuctionC] ?? airC, dischargePa.Value, liquidC, ambientC, null);
    }
}

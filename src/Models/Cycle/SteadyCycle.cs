using Reefer.Models.Components;
using Reefer.Models.Profiles;
using Reefer.Models.Refrigerants;

namespace Reefer.Models.Cycle;

/// <summary>
/// The components of a healthy unit in steady flow. It gives the inner loops their feed-forward, the planner its cost curves,
/// and the twin its expectations.
/// </summary>
internal sealed class SteadyCycle(UnitProfile profile)
{
    /// <summary>Of the superheat, for the sensors' tolerances, unless the profile has its own.</summary>
    public const double UsualMarginK = 1.5;

    // The superheat is chosen to wet this much of the coil, plus the margin.
    private const double WetShare = 0.75;
    private const double LeastSuperheatK = 4;

    // With less across it the valve would have to stand wide open, and would flood the compressor as soon as the pressure rose.
    private const double LeastSideDropPa = 0.5 * Units.PascalsPerBar;
    private const int MostIterations = 40;

    public UnitProfile Profile => profile;

    public Refrigerant Refrigerant { get; } = Refrigerant.Named(profile.Refrigerant);

    /// <summary>
    /// The superheat to aim for. The gas leaves at nearly the entering air's temperature, so this also sets the suction pressure.
    /// </summary>
    public double SuperheatK(double coolingW, int evaporatorFan, double returnC)
    {
        var overall = profile.Evaporator.OverallWPerK(WetShare, profile.Evaporator.AirStreamWPerK(Math.Max(evaporatorFan, 1), returnC));
        return Math.Max(LeastSuperheatK, (profile.Evaporator.SuperheatMarginK ?? UsualMarginK) + (coolingW / overall));
    }

    /// <summary>Finds the intermediate pressure at which the second stage takes what the first stage and the economizer deliver.</summary>
    /// <param name="valves">Null for the usual ones.</param>
    public CycleFlows Flows(in CycleConditions at, ValveSettings? valves = null)
    {
        var feed = (valves ?? ValveSettings.Usual).EconomizerFeed;
        var compressor = profile.Compressor;
        var suction = Refrigerant.VapourAt(at.SuctionPa, at.SuctionC);
        var liquid = Refrigerant.SaturatedAt(at.LiquidC);
        var sideValve = new ExpansionValve(profile.Economizer.ValveM2);
        var highestPa = Math.Max(at.DischargePa, at.SuctionPa);
        var betweenPa = Math.Min(1.2 * at.SuctionPa * compressor.FirstStageM3 / compressor.SecondStageM3, highestPa);
        var betweenC = at.AmbientC;
        for (var iteration = 1; ; iteration++)
        {
            var first = compressor.Compress(Refrigerant, compressor.FirstStageM3, suction, betweenPa, at.CompressorHz);
            if (first.MassFlow <= 0)
            {
                return new CycleFlows(0, 0, compressor.ElectricW(0, at.CompressorHz), at.AmbientC, 0, 0, 0, 0);
            }

            var dropPa = profile.Condenser.PressureDropPaSPerKg * first.MassFlow;
            var sideDropPa = at.DischargePa - dropPa - betweenPa;
            var exchange = profile.Economizer.Exchange(Refrigerant, at.LiquidC, liquid.LiquidEnthalpy, first.MassFlow, betweenPa);
            var wantedFlow = sideDropPa > LeastSideDropPa ? feed * exchange.MatchingSideFlow : 0;
            var sideOpening = at.EconomizerOpening ?? sideValve.Opening(wantedFlow, liquid.LiquidDensity, sideDropPa);
            var sideFlow = sideValve.MassFlow(sideOpening, liquid.LiquidDensity, sideDropPa);
            var economizerW = exchange.Heat(sideFlow);
            var joined = Flow.Of(first.MassFlow, suction.Enthalpy).Heated(first.WorkW)
                + Flow.Of(sideFlow, liquid.LiquidEnthalpy).Heated(economizerW);

            // One Newton step on the casing's heat balance, with a rough specific heat for the gas.
            var between = Refrigerant.VapourAt(betweenPa, betweenC);
            var casingGainW = compressor.CasingWPerK * (at.AmbientC - between.TemperatureC);
            var surplusW = joined.EnthalpyFlow - (joined.MassFlow * between.Enthalpy) + casingGainW;
            var warmingK = surplusW / ((joined.MassFlow * 900) + compressor.CasingWPerK);
            between = Refrigerant.VapourAt(betweenPa, between.TemperatureC + warmingK);
            betweenC = between.TemperatureC;

            var second = compressor.Compress(Refrigerant, compressor.SecondStageM3, between, at.DischargePa, at.CompressorHz);
            var imbalance = Math.Clamp(joined.MassFlow / Math.Max(second.MassFlow, 1e-9), 0.7, 1.4);
            var nextPa = Math.Clamp(betweenPa * (1 + (0.7 * (imbalance - 1))), at.SuctionPa, highestPa);
            if ((iteration > 1 && Math.Abs(nextPa - betweenPa) < 1e-3 * betweenPa) || iteration == MostIterations)
            {
                var workW = first.WorkW + second.WorkW;
                var coolingW = (first.MassFlow * (suction.Enthalpy - liquid.LiquidEnthalpy)) + economizerW;
                dropPa = profile.Condenser.PressureDropPaSPerKg * joined.MassFlow;
                return new CycleFlows(
                    coolingW,
                    RejectedW: coolingW + workW + (compressor.CasingWPerK * (at.AmbientC - betweenC)),
                    compressor.ElectricW(workW, at.CompressorHz),
                    second.OutletC,
                    new ExpansionValve(profile.Evaporator.ValveM2)
                        .Opening(first.MassFlow, liquid.LiquidDensity, at.DischargePa - dropPa - at.SuctionPa),
                    sideOpening,
                    dropPa,
                    joined.MassFlow);
            }

            betweenPa = nextPa;
        }
    }

    /// <summary>The temperature at which the condenser gives off this heat.</summary>
    public double CondensingC(double rejectedW, int condenserFan, double ambientC) =>
        ambientC + (rejectedW / profile.Condenser.OverallWPerK(condenserFan));

    /// <summary>The liquid line's temperature with a full charge.</summary>
    public double LiquidC(double condensingC, double ambientC) =>
        condensingC - (profile.Condenser.SubcoolingEffectiveness * Math.Max(condensingC - ambientC, 0));

    /// <summary>Where the pressures settle for given actuators and air temperatures, with the valves under control.</summary>
    public OperatingPoint Settle(
        double compressorHz, int condenserFan, int evaporatorFan, double returnC, double ambientC, ValveSettings? valves = null)
    {
        var (evaporatingC, condensingC, dropPa) = (returnC - LeastSuperheatK, ambientC + 10, 0.0);
        for (var iteration = 1; ; iteration++)
        {
            var suctionPa = Refrigerant.SaturatedAt(evaporatingC).Pressure;
            var dischargePa = Math.Max(Refrigerant.SaturatedAt(condensingC).Pressure + dropPa, suctionPa + Units.PascalsPerBar);
            var liquidC = LiquidC(condensingC, ambientC);
            var conditions = new CycleConditions(compressorHz, suctionPa, returnC, dischargePa, liquidC, ambientC, null);
            var flows = Flows(conditions, valves);
            var superheatK = (valves ?? ValveSettings.Usual).Shifted(SuperheatK(flows.CoolingW, evaporatorFan, returnC));
            var evaporatingStep = returnC - superheatK - evaporatingC;
            var condensingStep = CondensingC(flows.RejectedW, Math.Max(condenserFan, 1), ambientC) - condensingC;
            if (Math.Abs(evaporatingStep) + Math.Abs(condensingStep) < 0.02 || iteration == MostIterations)
            {
                var powerW = flows.CompressorW + profile.AuxiliaryW(condenserFan, evaporatorFan);
                return new OperatingPoint(conditions, flows, flows.CoolingW - profile.Evaporator.FanW(evaporatorFan), powerW);
            }

            evaporatingC += evaporatingStep / 2;
            condensingC += condensingStep / 2;
            dropPa = flows.CondenserDropPa;
        }
    }
}

/// <param name="NetCoolingW">What the box gets: the evaporator's cooling less the fans' heat.</param>
/// <param name="PowerW">All that the unit draws.</param>
internal readonly record struct OperatingPoint(CycleConditions Conditions, CycleFlows Flows, double NetCoolingW, double PowerW);

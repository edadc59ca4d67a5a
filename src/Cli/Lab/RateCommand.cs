using System.CommandLine;
using Reefer.Cli.Shell;
using Reefer.Models;
using Reefer.Models.Cycle;
using Reefer.Telemetry;

namespace Reefer.Cli.Lab;

/// <summary><c>reefer lab rate</c>: a unit's capacity as the trade rates it, in steady flow with a dry coil.</summary>
internal static class RateCommand
{
    private const int High = 2;

    private static readonly NumberOption<double> CompressorHz =
        new("--compressor-hz", "HZ", 1, 1000, "For part load. The default is full speed.");

    private static readonly NumberOption<int> EvaporatorFan = new("--evaporator-fan", "1|2", 1, High, "Low or high. The default is 2.");

    private static readonly NumberOption<int> CondenserFan = new("--condenser-fan", "1|2", 1, High, "Low or high. The default is 2.");

    public static Command Create()
    {
        var command = new Command("rate", "Print a unit's net cooling capacity and its power, at full speed with both fans high.")
        {
            PointOptions.SetpointC, PointOptions.AmbientC, CompressorHz, EvaporatorFan, CondenserFan, SharedOptions.Profile,
            Terminal.JsonOption,
        };
        command.SetAction(Run);
        return command;
    }

    private static void Run(ParseResult parsed)
    {
        var (setpointC, ambientC) = PointOptions.From(parsed);
        var profile = SharedOptions.ProfileFrom(parsed);
        var (slowestHz, fastestHz) = (profile.Compressor.MinimumHz, profile.Compressor.MaximumHz);
        var hz = CompressorHz.From(parsed) ?? fastestHz;
        if (hz < slowestHz || hz > fastestHz)
        {
            throw new BadInputException($"--compressor-hz cannot be {hz}. This compressor runs from {slowestHz} to {fastestHz} Hz.");
        }

        var (condenserFan, evaporatorFan) = (CondenserFan.From(parsed) ?? High, EvaporatorFan.From(parsed) ?? High);
        var cycle = new SteadyCycle(profile);
        var point = cycle.Settle(hz, condenserFan, evaporatorFan, setpointC, ambientC);
        var (at, flows) = (point.Conditions, point.Flows);
        var limits = UnitLimits.Exceeded(profile.Compressor, at.SuctionPa, at.DischargePa, flows.DischargeC).ToList();
        if (flows.ExpansionOpening >= 1)
        {
            limits.Add("The expansion valve, wide open, passes less than the compressor draws.");
        }

        // The tables are taken at their edge, so the discharge pressure has stopped rising with the heat.
        var highestC = cycle.Refrigerant.Equation.HighestC;
        if (cycle.CondensingC(flows.RejectedW, condenserFan, ambientC) > highestC)
        {
            limits.Add($"The condenser would pass {highestC} °C, where the refrigerant's tables end, so the figures are too good.");
        }

        if (flows.CondensateFlow <= 0)
        {
            limits.Add("The compressor moves no gas against these pressures.");
        }

        var result = new
        {
            CapacityW = point.NetCoolingW,
            point.PowerW,
            Cop = point.NetCoolingW / point.PowerW,
            CompressorHz = hz,
            SuctionBar = at.SuctionPa / Units.PascalsPerBar,
            DischargeBar = at.DischargePa / Units.PascalsPerBar,
            flows.DischargeC,
            Limits = limits,
        };
        new Terminal(parsed).Result(result, text =>
        {
            text.WriteLine($"""
                Return air at {setpointC} °C, {ambientC} °C outside, {hz} Hz
                Net capacity  {result.CapacityW:F0} W
                Power         {result.PowerW:F0} W
                COP           {result.Cop:F2}
                Suction       {result.SuctionBar:F2} bar
                Discharge     {result.DischargeBar:F2} bar, {result.DischargeC:F0} °C
                """);
            UnitLimits.Describe(text, limits);
        });
    }
}

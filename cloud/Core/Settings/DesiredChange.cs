using Reefer.Telemetry;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Core.Settings;

/// <summary>What an operator asks of a unit. What is left out stays as it is.</summary>
internal sealed record DesiredChange
{
    // An order that reaches a ship weeks late may be meant for the cargo before.
    private static readonly TimeSpan OrderLife = TimeSpan.FromHours(24);

    public double? SetpointC { get; init; }

    public CargoProgram? Program { get; init; }

    public PriceSignal? Prices { get; init; }

    public IReadOnlyList<PowerCut>? PowerCuts { get; init; }

    public SelfTest? SelfTest { get; init; }

    public ControlTuning? Tuning { get; init; }

    public IReadOnlyList<ZoneOrder>? Zones { get; init; }

    /// <summary>A message for each thing asked, without a version yet. Prices and cuts name their own times, and last until then.</summary>
    /// <exception cref="BadInputException">It asks for nothing, or for what no reefer may be asked.</exception>
    public IReadOnlyList<Desired> Orders(DateTimeOffset now)
    {
        var blank = new Desired(0, now + OrderLife);
        var whole = blank with
        {
            SetpointC = SetpointC,
            Program = Program,
            Prices = Prices,
            PowerCuts = PowerCuts,
            SelfTest = SelfTest,
            Tuning = Tuning,
            Zones = Zones,
        };
        var problem = whole == blank
            ? "The body asks for nothing. Give setpoint_c, program, zones, prices, power_cuts, self_test or tuning, "
                + "like {\"setpoint_c\": -18}."
            : whole.Problem();
        if (problem is not null)
        {
            throw new BadInputException(problem);
        }

        Desired Until(DateTimeOffset end) => end > blank.Expires ? blank with { Expires = end } : blank;
        Desired?[] orders =
        [
            SetpointC is { } celsius ? blank with { SetpointC = ChannelInfo.Of(Channel.SetpointC).Round(celsius) } : null,
            Program is null ? null : blank with { Program = Program },
            Zones is null ? null : blank with { Zones = [.. Zones.Select(zone => zone.Rounded())] },
            PowerCuts is null ? null : Until(PowerCuts.Select(cut => cut.End).DefaultIfEmpty().Max()) with { PowerCuts = PowerCuts },
            SelfTest is null ? null : blank with { SelfTest = SelfTest },
            Prices is null ? null : Until(Prices.Start.AddSeconds((double)Prices.StepS * Prices.PerKwh.Count)) with { Prices = Prices },
            Tuning is null ? null : blank with { Tuning = Tuning },
        ];
        return [.. orders.OfType<Desired>()];
    }
}

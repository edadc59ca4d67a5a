using Reefer.Models;
using Reefer.Models.Components;
using Reefer.Models.Cycle;
using Reefer.Models.Profiles;
using Reefer.Telemetry.Samples;

namespace Reefer.Diagnostics.Twin;

/// <summary>One sample, and what the profile's healthy unit would do with the same actuators, air and pressures.</summary>
internal sealed class Moment(SteadyCycle cycle, TwinState state, in Sample sample)
{
    // An air-cooled unit stops its condenser fan at times to stay above some such condensing temperature, for its valve's sake.
    private const double HeldUpBelowC = 25;

    private const double PullingDownK = 1.5;

    private readonly Sample _sample = sample;

    public SteadyCycle Cycle => cycle;

    public UnitProfile Profile => cycle.Profile;

    public TwinState State => state;

    public Activity Activity => state.Activity;

    public DateTimeOffset Time => _sample.Time;

    public required double ReturnC { get; init; }

    public required double AmbientC { get; init; }

    public required int EvaporatorFan { get; init; }

    public required bool IsRunning { get; init; }

    public required bool HasNewCargo { get; init; }

    /// <summary>Null while the compressor rests, and where the sample does not say how hard it works.</summary>
    public Circuit? Circuit { get; init; }

    /// <summary>The circuit, if it has settled with the fans on and the heater off.</summary>
    public Circuit? Steady => IsBlowingSteadily ? Circuit : null;

    /// <summary>Whether the fans blow past a coil that neither cools nor heats, so that all the sensors there see the same air.</summary>
    public bool IsResting => !IsRunning && IsBlowingSteadily && this[Channel.EvaporatorFan] > 0 && this[Channel.HeaterPct] == 0;

    public bool IsDefrosting => Activity.IsDefrosting(_sample);

    public double AirStreamWPerK => Profile.Evaporator.AirStreamWPerK(EvaporatorFan, ReturnC);

    /// <summary>How much the fans' motors warm the air before the coil.</summary>
    public double FanRiseK => EvaporatorDesign.MotorShare * Profile.Evaporator.FanW(EvaporatorFan) / AirStreamWPerK;

    /// <summary>The doubt, as a share, of the twin's flow on a unit that reports no suction pressure.</summary>
    public double FlowDoubt => this[Channel.SuctionBar] is null ? 0.1 : 0;

    /// <summary>After a change of set point the pulses change, and with them what sparse samples catch of starts and stops.</summary>
    public double UnseenUpsetK => Activity.IsDense ? 0 : Math.Min(state.Hold.UpsetK, 2);

    /// <summary>
    /// As <see cref="FlowDoubt"/>, of what follows the flow, when sparse samples may also keep falling on the same part of a pulse.
    /// </summary>
    public double LoadDoubt => FlowDoubt + ((0.035 + (0.1 * UnseenUpsetK)) * Activity.Pulsing);

    /// <summary>
    /// The doubt, as a share, of the cooling that goes to the air and not to its water. A chilled cargo takes a day or so to bring the hold
    /// to its own humidity.
    /// </summary>
    public double WaterDoubt => Setpoint.IsChilled(state.Hold.LoadedAtC)
        ? 0.1 * Math.Exp(-state.Hold.CargoAgeS / (0.6 * Units.SecondsPerDay))
        : 0;

    /// <summary>1 on a unit that does not say at which speed its condenser fan runs, and otherwise 0.</summary>
    public int CondenserFanUnknown => Circuit is { HasSpeed: true } && this[Channel.CondenserFan] is null ? 1 : 0;

    /// <summary>False while the condenser fan switches on and off, and where one that is not reported may well be doing so.</summary>
    public bool IsCondenserSettled => Activity.IsCondenserSettled
        && (this[Channel.CondenserFan] is not null || this[Channel.CompressorHz] is null || AmbientC + State.LastApproachK > HeldUpBelowC);

    public int EvaporatorFanUnknown => this[Channel.CompressorHz] is not null && this[Channel.EvaporatorFan] is null ? 1 : 0;

    /// <summary>In sparse samples, how much colder than its gas a resting coil still is. It betrays a stop just before.</summary>
    public double LeftoverSuperheatK => Activity.IsDense ? 0
        : this[Channel.SuctionBar] is not { } bar ? 3 * Math.Min(4 * Activity.Duty, 1)
        : Math.Max((this[Channel.SuctionC] ?? ReturnC) - cycle.Refrigerant.SaturationC(bar * Units.PascalsPerBar) - 0.4, 0);

    /// <summary>The same sign, from the air.</summary>
    public double LeftoverDropK => Activity.IsDense ? 0 : Math.Max((ReturnC - this[Channel.SupplyC] ?? 1) + FanRiseK - 0.15, 0);

    /// <summary>From 0 to 1 in sparse samples: a superheat that has not built up betrays a start just before.</summary>
    public double Starting => Activity.IsDense || Activity.Duty > 0.95 || Circuit is not { HasSpeed: true } circuit
        ? 0
        : Math.Clamp((3 - (circuit.Conditions.SuctionC - circuit.EvaporatingC)) / 2, 0, 1);

    // Fans that are not reported may run at any speed in a pull-down.
    private bool IsBlowingSteadily => Activity.IsSettled && EvaporatorFan > 0 && this[Channel.HeaterPct] is not > 0
        && !(EvaporatorFanUnknown > 0 && ReturnC - this[Channel.SetpointC] > PullingDownK);

    public double? this[Channel channel] => _sample[channel];
}

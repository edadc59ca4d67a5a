using Reefer.Models.Simulation;
using Reefer.Models.Trucks;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Messages.TuningSets;
using Reefer.Telemetry.Samples;

namespace Reefer.Control.Trucks;

/// <summary>
/// Huang's five controllers. In each, a thermostat says whether the unit runs, and they differ in how: flat out, as the MPC plans, or
/// at the lowest speed. An MPC that can match the load keeps the air within the band, and so never stops.
/// </summary>
/// <param name="name">One of <see cref="TruckControllers"/>.</param>
internal sealed class TruckControl(TruckProfile profile, string name) : IControlLaw
{
    // Our choice. The paper plans every 5 s.
    private const double PlanEveryS = 10, UsualErrorWeight = 0.2, RetryAfterS = 600;

    // The plans keep this far from a program's limit, or the sensor's noise would stop the unit again and again.
    private const double SupplyMarginK = 0.25;

    // The paper's table 1: where the full power is taken, and the ambient until one is read.
    private const double RatedAirC = 16, RatedAmbientC = 25;

    private readonly Drives _flatOut = new(profile.Compressor.Limits().MaximumHz, 1, 1);
    private readonly Thermostat _thermostat = new();
    private readonly AirProbe _return = new(moveK: 1.5), _supply = new(moveK: 2.5);
    private readonly NoticeBoard _notices = new();
    private TruckMpc? _mpc;
    private Hybrid? _hybrid;
    private Commands _asked;
    private double _planInS, _retryInS;
    private double? _requestW;

    public IReadOnlyList<Notice> Notices => _notices.Standing;

    /// <summary>Null before the first step, and while the model has failed.</summary>
    public TruckObserver? Observer { get; private set; }

    public Sample Screen(in Sample raw, double stepS)
    {
        var (screened, dropK) = (raw, Observer?.DropK ?? 0);
        _return.Read(raw[Channel.ReturnC], stepS);
        _supply.Read(raw[Channel.SupplyC], stepS);
        _return.Compare(_supply, dropK, stepS);
        _supply.Compare(_return, -dropK, stepS);
        (screened[Channel.ReturnC], screened[Channel.SupplyC]) = (_return.TrustedC, _supply.TrustedC);
        return screened;
    }

    public Commands Decide(in Sample readings, in Goal goal, ControlTuning tuning, double stepS)
    {
        var (read, aim) = (TruckReadings.Of(readings), AimOf(goal, tuning.Truck));
        var isTooCold = goal.IsChilled && goal.IsSupplyLimitBinding && read.SupplyC < goal.LowestSupplyC;
        _thermostat.Follow((read.ReturnC ?? Observer?.AirC ?? read.SupplyC ?? aim.SetpointC) - aim.SetpointC, aim.BandK, isTooCold, stepS);
        (_retryInS, _requestW) = (Math.Max(_retryInS - stepS, 0), null);
        Drives? planned = null;
        try
        {
            planned = _retryInS > 0 ? null : Plan(read, Ran(readings), aim, tuning.Truck, stepS);
        }
        catch (ArithmeticException)
        {
            (Observer, _mpc, _hybrid, _retryInS) = (null, null, null, RetryAfterS);
        }

        PostNotices(read);
        return _asked = (planned ?? (_thermostat.IsOn ? _flatOut : default)).ToCommands();
    }

    // The shore would believe a stuck reading. Without any, it raises an alert.
    public void Report(ref Sample sample)
    {
        sample[Channel.CoolingRequestW] = _requestW;
        sample[Channel.ReturnC] = _return.IsStuck ? null : sample[Channel.ReturnC];
    }

    private static Aim AimOf(in Goal goal, TruckTuning? tuning) => new(
        goal.SetpointC,
        tuning?.BandK ?? Thermostat.UsualBandK,
        !goal.IsChilled ? double.NegativeInfinity
            : goal.IsSupplyLimitBinding ? goal.LowestSupplyC + SupplyMarginK : goal.SetpointC - CargoLimits.MostSupplyBelowK,
        tuning?.LeastFanPct / 100 ?? FannedCoil.SlowestFan,
        tuning?.ErrorWeight ?? UsualErrorWeight);

    // The unit tells only off, low or high of a fan. Where that is what was asked for, so is its speed.
    private Drives Ran(in Sample readings)
    {
        var evaporator = (int)(readings[Channel.EvaporatorFan] ?? _asked.EvaporatorFan);
        var condenser = (int)(readings[Channel.CondenserFan] ?? _asked.CondenserFan);
        var hz = profile.Compressor.Nearest(readings[Channel.CompressorHz] ?? _asked.CompressorHz);
        return Drives.Of(new Commands(hz, 0, 0, condenser, evaporator, 0)
        {
            EvaporatorFanPct = evaporator == _asked.EvaporatorFan ? _asked.EvaporatorFanPct : 0,
            CondenserFanPct = condenser == _asked.CondenserFan ? _asked.CondenserFanPct : 0,
        });
    }

    // Null for on/off, which needs the observer only to stand in for a sensor.
    private Drives? Plan(in TruckReadings read, in Drives ran, in Aim aim, TruckTuning? tuning, double stepS)
    {
        var seen = Observer ??= new(profile, read.ReturnC ?? read.SupplyC ?? aim.SetpointC, read.AmbientC ?? RatedAmbientC);
        seen.Observe(read, ran, stepS);
        if (name == TruckControllers.OnOff)
        {
            return null;
        }

        var mpc = _mpc ??= Prepare();
        _hybrid?.Follow(seen, aim, tuning, mpc, stepS);
        _planInS = Math.Max(_planInS - stepS, 0);
        if (!_thermostat.IsOn)
        {
            _requestW = 0;
            return default(Drives);
        }

        if (_hybrid is { IsCycling: true })
        {
            _requestW = _hybrid.CoolingW;
            return WithEnoughAir(_hybrid.Running(seen.AirC - aim.SetpointC, tuning), seen, aim);
        }

        if (_planInS == 0)
        {
            mpc.Plan(seen, aim);
            _planInS = PlanEveryS;
        }

        _requestW = mpc.Chosen.CoolingW;
        return WithEnoughAir(mpc.Chosen.Drives, seen, aim);
    }

    private TruckMpc Prepare()
    {
        var rated = new LinearCycle(profile);
        rated.Settle([1, 1, 1], RatedAirC, RatedAmbientC);
        var fullPowerW = rated[LinearCycle.PowerW];
        _hybrid = name is TruckControllers.DirectHybrid or TruckControllers.AdaptiveHybrid
            ? new Hybrid(profile, isAdaptive: name == TruckControllers.AdaptiveHybrid, fullPowerW)
            : null;
        return new TruckMpc(profile, isContinuous: name == TruckControllers.ContinuousMpc, fullPowerW);
    }

    // The plans keep the supply air's limit once settled, and at the air for which they were made. This keeps it meanwhile.
    private Drives WithEnoughAir(in Drives drives, TruckObserver seen, in Aim aim)
    {
        var carriedW = profile.Evaporator.StreamWPerK(1) * (seen.AirC + seen.SupplyMissK - aim.LowestSupplyC);
        var needed = carriedW > 0 ? seen.NetCoolingW / carriedW : 1;
        return drives with
        {
            EvaporatorFan = Math.Clamp(Math.Max(drives.EvaporatorFan, needed), aim.LeastFan, 1),
            CondenserFan = Math.Clamp(drives.CondenserFan, aim.LeastFan, 1),
        };
    }

    private void PostNotices(in TruckReadings read)
    {
        _notices.Post("model", _retryInS > 0 ? "The unit is outside the range of its model. It runs on and off meanwhile." : null);
        _notices.Post("sensor-return", read switch
        {
            { ReturnC: not null } => null,
            { SupplyC: not null } when _return.IsStuck => "The return air sensor is stuck at one reading. The supply air stands in for it.",
            { SupplyC: not null } => "The return air is not read. It is worked out from the supply air.",
            _ => "Neither return nor supply air is read. The unit cools for the last heat load that it knew.",
        });
        _notices.Post("sensor-supply", _supply.IsStuck ? "The supply air sensor is stuck at one reading. It is not used." : null);
    }
}

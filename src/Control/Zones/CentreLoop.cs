using Reefer.Models;
using Reefer.Models.Zones;
using Reefer.Telemetry.Samples;
using static Reefer.Control.Zones.ZonesModel;

namespace Reefer.Control.Zones;

/// <summary>The compressor and the condenser as the MPC sees them: their estimate, their targets and their limits.</summary>
internal sealed class CentreLoop
{
    // Our choices. The limits lie well within those of the safety layer.
    private const double AboveLowCutOutPa = 15_000, ShareOfCutOut = 0.85, BelowThermostatK = 20;
    private const double LeastFan = 0.15, NoiseK = 0.2, AimKPerS = 2.0 / 60;

    // Boiling warmer than this beside the aim, the coldest zone's coil would lose much of its rating.
    private const double MostAboveAimK = 3;

    // With the compressor at its slowest and the coils this much colder than they need be, it does better to rest.
    private const double SurplusK = 8, AboveFloorK = 3;

    // The model knows the evaporating temperature less well than a zone's air.
    private const double TellingK = 3;

    private readonly ZonesModel _model;
    private readonly SingleStageDesign _compressor;
    private readonly OffsetEstimator _estimator;
    private readonly StuckCheck _suction = new(TellingK);
    private readonly double _floorC, _hottestCondensingC;
    private double _aimC = double.NaN, _fullHz, _soundOffsetK;
    private bool _wasPumping;

    public CentreLoop(ZonesModel model, SingleStageDesign compressor)
    {
        (_model, _compressor, _estimator) = (model, compressor, new(model.Centre, UnitController.Period.TotalSeconds, NoiseK));
        _floorC = model.Circuit.Refrigerant.SaturationC(compressor.LowCutOutPa + AboveLowCutOutPa);
        _hottestCondensingC = model.Circuit.Refrigerant.SaturationC(ShareOfCutOut * compressor.CutOutPa);
    }

    public static Limits FanRange => new(LeastFan, 1);

    public Limits CompressorRange => new(_compressor.MinimumHz / _fullHz, _compressor.MaximumHz / _fullHz);

    /// <summary>The MPC's input, in units of <see cref="ZonesModel.FullHz"/>.</summary>
    public double Capacity { get; set; }

    public double FanShare { get; set; } = IdleFan;

    public double Hz => Capacity * _fullHz;

    public double EvaporatingC => _estimator.Output(Evaporating);

    public bool IsMeasured { get; private set; }

    public bool IsDischargeMeasured { get; private set; }

    /// <summary>Whether even its slowest is too much. Without a pressure, being at its slowest has to tell.</summary>
    public bool HasSurplus =>
        Hz < 1.02 * _compressor.MinimumHz && (!IsMeasured || EvaporatingC < Math.Max(_aimC - SurplusK, _floorC + AboveFloorK));

    public int Numbers => _estimator.Numbers;

    /// <param name="coldestC">Of the zones that are on, each at its air or its set point, whichever is warmer.</param>
    /// <param name="load">What the zones were given in the last period.</param>
    public void Follow(in Sample readings, double coldestC, double load, bool isPumping)
    {
        var (wantedC, mostK) = (Math.Max(coldestC - RatedK, _floorC + AboveFloorK), AimKPerS * UnitController.Period.TotalSeconds);
        _aimC = isPumping && _wasPumping ? Math.Clamp(wantedC, _aimC - mostK, _aimC + mostK) : wantedC;
        _fullHz = _model.FullHz(_aimC);
        Capacity = CompressorRange.Clamp(isPumping ? Capacity : 0);

        ReadOnlySpan<double> inputs = [Capacity, FanShare, load];
        var (lowC, highC) = (ScreenedSuctionC(readings, inputs, isPumping), Saturated(readings[Channel.DischargeBar]));
        var gasC = readings[Channel.DischargeC] < Safety.SafetyLayer.MostDischargeC ? readings[Channel.DischargeC] : null;
        (IsMeasured, IsDischargeMeasured) = (lowC is not null, highC is not null && gasC is not null);
        if (isPumping && _wasPumping)
        {
            // What is not measured is taken to be well, so that the model's drift limits nothing. The unit's switches remain.
            _estimator.Follow(inputs, [lowC, highC ?? 0, gasC ?? 0]);
        }
        else
        {
            // The linear model says nothing of a compressor at rest.
            _estimator.Reset(inputs, [lowC ?? _aimC, highC ?? 0, gasC ?? 0]);
        }

        _wasPumping = isPumping;
    }

    /// <summary>
    /// Gives the departures from the steady state under this load (the paper's x − Π w). Where the compressor cannot hold the reference,
    /// that state is the nearest that it can hold, so that no zone is overcooled for the reference's sake.
    /// </summary>
    public void Depart(double load, Span<double> state, Span<double> targets, Span<Limits> limits)
    {
        var steady = _model.Centre.Steady;
        var perCapacityK = steady[Evaporating, Compressor] + (steady[Evaporating, Fan] * MoreFanAtFull) + ColderAtFullK;
        var capacity = CompressorRange.Clamp((_aimC + IdleWarmerK - _estimator.Settled(Evaporating, [0, IdleFan, load])) / perCapacityK);
        ReadOnlySpan<double> inputs = [capacity, FanRange.Clamp(IdleFan + (MoreFanAtFull * capacity)), load];
        for (var index = 0; index < Subsystems.CentreInput; index++)
        {
            state[index] = _estimator[index] - _estimator.SettledState(index, inputs);
        }

        (targets[Compressor], targets[Fan]) = (inputs[Compressor], inputs[Fan]);
        state[Subsystems.CentreInput + Compressor] = Capacity - inputs[Compressor];
        state[Subsystems.CentreInput + Fan] = FanShare - inputs[Fan];
        limits[0] = new Limits(_floorC, _aimC + MostAboveAimK).Less(_estimator.Settled(Evaporating, inputs));
        limits[1] = new Limits(double.NegativeInfinity, _hottestCondensingC).Less(_estimator.Settled(Condensing, inputs));
        limits[2] = new Limits(double.NegativeInfinity, _compressor.HottestC - BelowThermostatK)
            .Less(_estimator.Settled(Discharge, inputs));
    }

    // While it was stuck the offset has followed it, and so goes back to what it was before.
    private double? ScreenedSuctionC(in Sample readings, ReadOnlySpan<double> inputs, bool isPumping)
    {
        var (readC, wasStuck) = (Saturated(readings[Channel.SuctionBar]), _suction.IsStuck);
        if (!isPumping || !_wasPumping)
        {
            return wasStuck ? null : readC;
        }

        var lowC = _suction.Screen(readC, _estimator.SettledState(Evaporating, inputs));
        ref var offsetK = ref _estimator.Offset(Evaporating);
        _soundOffsetK = _suction.HasMoved ? offsetK : _soundOffsetK;
        offsetK = _suction.IsStuck && !wasStuck ? _soundOffsetK : offsetK;
        return lowC;
    }

    // A transducer whose wire is broken reads nothing at all, or its full scale.
    private double? Saturated(double? bar) =>
        bar is > 0 and < Safety.SafetyLayer.MostDischargeBar
            ? _model.Circuit.Refrigerant.SaturationC(bar.Value * Units.PascalsPerBar)
            : null;
}

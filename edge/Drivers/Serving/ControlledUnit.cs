using Reefer.Control;
using Reefer.Control.Supervision;
using Reefer.Edge.Drivers.Maps;
using Reefer.Models.Simulation;
using Reefer.Telemetry.Samples;

namespace Reefer.Edge.Drivers.Serving;

/// <summary>
/// The simulated unit with a controller of its own, which holds the booked set point whenever neither an override nor remote control
/// is in force. For one thread at a time.
/// </summary>
internal sealed class ControlledUnit
{
    private readonly Scenario _scenario;
    private readonly ISimulatedUnit _unit;
    private OwnController? _own;
    private Sample _readings;
    private long _overrideUntilS;
    private long _remoteUntilS;

    public ControlledUnit(Scenario scenario)
    {
        (_scenario, _unit, BookedC) = (scenario, scenario.Unit.Simulate(scenario), scenario.SetpointC);
        (_own, Override) = (new OwnController(scenario.Unit), new Guidance(BookedC, FanMode.Continuous));
        (CargoMinC, CargoMaxC) = (Truth.CargoC, Truth.CargoC);
        Cycle();
    }

    /// <inheritdoc cref="ISimulatedUnit.Truth"/>
    public IPlant Truth => _unit.Truth;

    public double CargoMinC { get; private set; }

    public double CargoMaxC { get; private set; }

    public DateTimeOffset Time => _unit.Time;

    public long ElapsedS { get; private set; }

    public double BookedC { get; set; }

    /// <summary>In force while <see cref="OverrideLeftS"/> runs.</summary>
    public Guidance Override { get; set; }

    public long OverrideLeftS { get => Math.Max(_overrideUntilS - ElapsedS, 0); set => _overrideUntilS = ElapsedS + value; }

    /// <summary>In force while <see cref="RemoteLeftS"/> runs, and then before any override.</summary>
    public Commands Remote { get; set; }

    public long RemoteLeftS { get => Math.Max(_remoteUntilS - ElapsedS, 0); set => _remoteUntilS = ElapsedS + value; }

    public InCharge InCharge => RemoteLeftS > 0 ? InCharge.RemoteControl : OverrideLeftS > 0 ? InCharge.Override : InCharge.OwnController;

    public Sample Readings
    {
        get
        {
            var readings = _readings;
            readings[Channel.SetpointC] = BookedC;
            return readings;
        }
    }

    /// <summary>By whole seconds.</summary>
    public void AdvanceTo(DateTimeOffset time)
    {
        var periodS = (long)UnitController.Period.TotalSeconds;
        for (var endS = (time - _scenario.Start).Ticks / TimeSpan.TicksPerSecond; ElapsedS < endS;)
        {
            if (InCharge == InCharge.RemoteControl)
            {
                // What its loops had stored is of no use when it takes over again.
                _own = null;
                _unit.Apply(Remote);
            }

            ElapsedS = Math.Min(endS, ElapsedS + periodS - (ElapsedS % periodS));
            _unit.AdvanceTo(_scenario.Start.AddTicks(ElapsedS * TimeSpan.TicksPerSecond));
            (CargoMinC, CargoMaxC) = (Math.Min(CargoMinC, Truth.CargoC), Math.Max(CargoMaxC, Truth.CargoC));
            Cycle(isDue: ElapsedS % periodS == 0);
        }
    }

    private void Cycle(bool isDue = true)
    {
        _readings = _unit.Read();
        if (isDue && InCharge != InCharge.RemoteControl)
        {
            if (_own is null)
            {
                _own = new OwnController(_scenario.Unit);
                _own.TakeOver();
            }

            _unit.Apply(_own.Step(_readings, InCharge == InCharge.Override ? Override : new Guidance(BookedC, FanMode.Continuous)));
        }
    }
}

using Reefer.Models;
using Reefer.Models.Profiles;
using Reefer.Models.Zones;
using Reefer.Telemetry.Samples;

namespace Reefer.Control.Zones.Study;

/// <summary>A case under one controller, judged by the plant's true temperatures.</summary>
internal sealed class ZonesRun
{
    // A zone counts as held once it has been on for so long.
    private const int SettlingMinutes = 30;

    private readonly ZonesCase _case;
    private readonly SimulatedZones _unit;
    private readonly int[] _onForMinutes;
    private (double Sum, int Count) _squares, _heldSquares;
    private int _minute;

    public ZonesRun(ZonesCase studied, string controller, long seed)
    {
        (_case, _onForMinutes) = (studied, new int[studied.Profile.Zones.Count]);
        _unit = new SimulatedZones(studied.Profile, studied.Scenario(seed));
        Law = new ZonesControl(studied.Profile, controller) { FurtherAirC = _unit.ReadAir };
        Controller = new GuardedController(Law, ((IUnitProfile)studied.Profile).Limits, studied.Profile.Zones[0].SetpointC);
    }

    public ZonesControl Law { get; }

    public GuardedController Controller { get; }

    public ZonesPlant Truth => _unit.Truth;

    /// <summary>Is handed each of the controller's periods to run, for one who times them.</summary>
    public Action<Action> Around { get; set; } = period => period();

    /// <summary>What becomes of the readings on their way to the controller.</summary>
    public Func<Sample, Sample> Wiring { get; set; } = readings => readings;

    /// <summary>The root mean square of the air's error, over all zones while they are on.</summary>
    public double ErrorK => Math.Sqrt(_squares.Sum / _squares.Count);

    /// <summary>The same, without the first half hour after a zone is switched on.</summary>
    public double HeldErrorK => Math.Sqrt(_heldSquares.Sum / _heldSquares.Count);

    public double HottestDischargeC { get; private set; } = double.NegativeInfinity;

    public double EnergyKwh => Truth.DrawnJ / Units.JoulesPerKilowattHour;

    public ZonesRun ToEnd(CancellationToken stop = default)
    {
        while (_minute < _case.Minutes)
        {
            stop.ThrowIfCancellationRequested();
            RunMinute();
        }

        return this;
    }

    public void RunMinute()
    {
        Controller.Goal = _case.GoalAt(_minute);
        for (var end = _unit.Time.AddMinutes(1); _unit.Time < end; _unit.AdvanceTo(_unit.Time + UnitController.Period))
        {
            var readings = Wiring(_unit.Read());
            Around(() => _unit.Apply(Controller.Step(readings)));
            HottestDischargeC = Math.Max(HottestDischargeC, Truth.DischargeC);
        }

        foreach (var (index, zone) in Truth.Zones.Index())
        {
            var square = Math.Pow(zone.AirC - zone.Design.SetpointC, 2);
            _onForMinutes[index] = _case.IsOn(index, _minute) ? _onForMinutes[index] + 1 : 0;
            _squares = _onForMinutes[index] > 0 ? (_squares.Sum + square, _squares.Count + 1) : _squares;
            _heldSquares = _onForMinutes[index] > SettlingMinutes ? (_heldSquares.Sum + square, _heldSquares.Count + 1) : _heldSquares;
        }

        _minute++;
    }
}

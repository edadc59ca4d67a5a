using Reefer.Cli.Simulate.Scenarios;
using Reefer.Control;
using Reefer.Control.Events;
using Reefer.Control.Programs;
using Reefer.Control.SelfTests;
using Reefer.Control.Voyages;
using Reefer.Models;
using Reefer.Models.Hold.Pallets;
using Reefer.Models.Simulation;
using Reefer.Models.Zones;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;
using Reefer.Telemetry.Trips;

namespace Reefer.Cli.Simulate;

/// <summary>A voyage whose controller gets its program, prices, announced cuts and self-tests as an agent would give them.</summary>
internal sealed class OrderedVoyage
{
    /// <summary>Further events are only counted, so that a run of any length takes the same memory.</summary>
    public const int MostEvents = 1000;

    // The planner looks a day ahead.
    private const double PricedBeyondDays = 2;

    private readonly RunPlan _plan;
    private readonly ClosedLoop _voyage;
    private readonly PriceSignal? _prices;
    private readonly ControlEvents _changes;
    private readonly Queue<(DateTimeOffset Told, PowerCut Cut)> _cuts;
    private readonly Queue<(DateTimeOffset Asked, SelfTest Test)> _tests;
    private readonly Queue<TimedZoneOrder> _zoneOrders;
    private readonly List<UnitEvent> _events = [];
    private readonly Dictionary<string, int> _fallbackMinutes = [];
    private readonly CargoAgeing? _ageing;
    private double _billedJ, _cost;

    public OrderedVoyage(RunPlan plan, Scenario scenario)
    {
        (_plan, _voyage, _changes) = (plan, new ClosedLoop(scenario, plan.Controller), new ControlEvents(Tell));
        (_cuts, _tests) = (new(plan.AnnouncedCuts.OrderBy(cut => cut.Told)), new(plan.SelfTests.OrderBy(test => test.Asked)));
        _zoneOrders = new(plan.ZoneOrders.OrderBy(one => one.Day));
        Zones = [.. Enumerable.Range(1, scenario.Unit.ZoneCount).Select(zone => new ZoneTally(zone))];
        Program = plan.Program is { } program ? new ProgramRun(program, scenario.Start) : null;
        _prices = plan.Prices is { } round ? Repeated(round, plan.Days + PricedBeyondDays) : null;
        (Controller.Tuning, Controller.Prices) = (plan.Tuning, _prices);
        _ageing = scenario.Unit.Container is { } container && ShelfLife.Named(scenario.Cargo.Name) is { } life
            ? new CargoAgeing(container, life, scenario.CargoKg)
            : null;
        Order(scenario.Start);
    }

    public ProgramRun? Program { get; }

    /// <summary>Empty but for a multi-temperature unit.</summary>
    public IReadOnlyList<ZoneTally> Zones { get; }

    public IPlant Truth => _voyage.Truth;

    public VoyageSummary Summary => _voyage.Summary;

    /// <summary>In the prices' own unit; null without them.</summary>
    public double? Cost => _prices is null ? null : _cost;

    /// <summary>From the readings, as a trip report gives it. Null but for a container.</summary>
    public CargoQuality? Quality => _ageing?.Quality;

    public IReadOnlyDictionary<string, int> FallbackMinutes => _fallbackMinutes;

    public IReadOnlyList<UnitEvent> Events => _events;

    public int EventsLeftOut { get; private set; }

    private IUnitController Controller => _voyage.Controller;

    public IEnumerable<Sample> Sail()
    {
        foreach (var sample in _voyage.Sail(TimeSpan.FromDays(_plan.Days)))
        {
            Bill();
            _ageing?.Follow(sample, 60);
            if (Controller.FallbackReason is { } reason)
            {
                _fallbackMinutes[reason] = _fallbackMinutes.GetValueOrDefault(reason) + 1;
            }

            for (var zone = 0; zone < Zones.Count; zone++)
            {
                Zones[zone].Add(sample, (ZonesPlant)Truth);
            }

            _changes.Follow(Controller, sample.Time);
            if (Program?.Follow(sample) is { } milestone)
            {
                Tell(milestone);
            }

            Order(sample.Time);
            yield return sample;
        }

        Bill();
        var end = RunPlan.Start.AddSeconds(Summary.SimulatedS);
        Controller.SelfTest?.Abort(end, "The voyage ended.");
        _changes.Follow(Controller, end);
    }

    private static PriceSignal Repeated(PriceSignal round, double days)
    {
        var steps = Enumerable.Range(0, (int)(days * Units.SecondsPerDay / round.StepS) + 1);
        return round with { PerKwh = [.. steps.Select(step => round.PerKwh[step % round.PerKwh.Count])] };
    }

    // The energy since the last sample, at the price in the middle of that minute.
    private void Bill()
    {
        if (_prices?.At(RunPlan.Start.AddSeconds(Math.Max(Summary.SimulatedS - 30, 0))) is { } price)
        {
            _cost += price * (Truth.DrawnJ - _billedJ) / Units.JoulesPerKilowattHour;
            _billedJ = Truth.DrawnJ;
        }
    }

    private void Order(DateTimeOffset time)
    {
        Controller.Goal = Program?.Goal ?? Controller.Goal;
        while (_zoneOrders.TryPeek(out var due) && RunPlan.Start.AddDays(due.Day) <= time)
        {
            Controller.Goal = Controller.Goal with { Zones = ZoneOrder.Merge(Controller.Goal.Zones ?? [], [_zoneOrders.Dequeue().Order]) };
        }

        while (_cuts.TryPeek(out var next) && next.Told <= time)
        {
            Controller.PowerCuts = [.. Controller.PowerCuts.Where(cut => cut.End > time), _cuts.Dequeue().Cut];
        }

        if (Controller.SelfTest is null && _tests.TryPeek(out var test) && test.Asked <= time)
        {
            Controller.SelfTest = new SelfTestRun(_tests.Dequeue().Test, _plan.Profile);
        }
    }

    private void Tell(UnitEvent happened)
    {
        if (_events.Count < MostEvents)
        {
            _events.Add(happened);
        }
        else
        {
            EventsLeftOut++;
        }
    }
}

using Reefer.Models.Simulation;
using Reefer.Models.Zones;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Messages.TuningSets;
using Reefer.Telemetry.Samples;

namespace Reefer.Control.Zones;

/// <summary>
/// The control of a multi-temperature unit (Zhou, Burns, Danielson and Di Cairano, 2016). The estimators and the zones' loops run in
/// every period, and the MPC once a minute. Under a load that is less than its slowest speed gives, the compressor rests in between.
/// </summary>
internal sealed class ZonesControl : IControlLaw
{
    public const string Reconfigurable = "reconfigurable-mpc", Switched = "switched-mpc";

    // Our choices.
    private const double ShortestRunS = 300, ShortestRestS = 180, RestsWithinK = 0.2, ResumesAboveK = 0.8;

    // Until the outside air has been read.
    private const double UsualAmbientC = 20;

    private readonly ZonesProfile _profile;
    private readonly bool _isSwitched;
    private readonly ZonesModel _model;
    private readonly CentreLoop _centre;
    private readonly ZoneLoop[] _zones;
    private readonly NoticeBoard _notices = new();
    private ZonesTuning? _tuning;
    private double _sincePlanS = Subsystems.PeriodS, _sinceSwitchS, _ambientC = UsualAmbientC;
    private bool _isResting, _wasAsked, _hasDecided;

    public ZonesControl(ZonesProfile profile, string name)
    {
        (_profile, _isSwitched, _model) = (profile, name == Switched, new ZonesModel(profile));
        _centre = new CentreLoop(_model, profile.Compressor);
        _zones = [.. profile.Zones.Select((zone, index) => new ZoneLoop(zone, _model.Zones[index]))];
        Mpc = Designed();
    }

    public static IReadOnlyList<string> Names { get; } = [Reconfigurable, Switched];

    public IReadOnlyList<Notice> Notices => _notices.Standing;

    public ZonesMpc Mpc { get; private set; }

    /// <summary>Reads the air of a zone, by its index, that is beyond those of a sample.</summary>
    public Func<int, double>? FurtherAirC { get; init; }

    /// <summary>How often the MPC has run, and how often of those its solver failed.</summary>
    public (int All, int Unsolved) Plans { get; private set; }

    /// <summary>What is stored to build the quadratic program from: model, estimators, weights, terminal costs and controllers.</summary>
    public double Numbers => _model.Numbers + _centre.Numbers + _zones.Sum(zone => zone.Numbers) + Mpc.Design.Numbers;

    public Commands Decide(in Sample readings, in Goal goal, ControlTuning tuning, double stepS)
    {
        if (tuning.Zones != _tuning)
        {
            _tuning = tuning.Zones;
            Mpc = Designed();
        }

        var isPumping = readings[Channel.CompressorHz] is { } hz ? hz > 0 : _wasAsked;
        var (coldestC, warmestK, load) = (double.PositiveInfinity, double.NegativeInfinity, 0.0);
        _ambientC = readings[Channel.AmbientC] is > -60 and < 70 and var outsideC ? outsideC : _ambientC;
        for (var index = 0; index < _zones.Length; index++)
        {
            var (zone, order) = (_zones[index], OrderOf(goal, index + 1));
            var airC = index < Zone.Most ? readings[Zone.All[index].AirC] : FurtherAirC?.Invoke(index);
            var setpointC = order?.SetpointC ?? (index == 0 ? goal.SetpointC : _profile.Zones[index].SetpointC);
            zone.Follow(airC, setpointC, GainW(index, setpointC), order?.On ?? true, isPumping, readings[Channel.Mains] != 0);
            load += _model.Shares[index] * zone.Delivered;
            if (zone.IsOn)
            {
                (coldestC, warmestK) = (Math.Min(coldestC, Math.Max(zone.AirC, setpointC)), Math.Max(warmestK, zone.ErrorK));
            }
        }

        var isWanted = double.IsFinite(coldestC);
        _centre.Follow(readings, isWanted ? coldestC : goal.SetpointC, load, isPumping);
        RestOrResume(isWanted, warmestK, stepS);
        _sincePlanS += stepS;
        if (!_isResting && isPumping && (_sincePlanS >= Subsystems.PeriodS || Mpc.IsOutdated))
        {
            var isSolved = Mpc.Step();
            (_sincePlanS, Plans) = (0, (Plans.All + 1, Plans.Unsolved + (isSolved ? 0 : 1)));
            _notices.Post("zones-solver", isSolved ? null : "The MPC found no optimum. Its terminal controller stands in.");
        }

        PostLostSensors();
        _hasDecided = true;
        return Command(isWanted);
    }

    public void Report(ref Sample sample)
    {
        // An agent that only watches has no say in the zones' settings.
        if (!_hasDecided)
        {
            return;
        }

        var requestW = 0.0;
        sample[Channel.SetpointC] = null;
        foreach (var (zone, loop) in Zone.All.Zip(_zones))
        {
            (sample[zone.SetpointC], sample[zone.On]) = (loop.SetpointC, loop.IsOn ? 1 : 0);

            // The shore would take a stuck reading for the air.
            sample[zone.AirC] = loop.IsStuck ? null : sample[zone.AirC];
            requestW += _isResting ? 0 : loop.Cooling * _model.RatedW[zone.Number - 1];
        }

        sample[Channel.CoolingRequestW] = Math.Round(requestW);
    }

    private static ZoneOrder? OrderOf(in Goal goal, int zone)
    {
        for (var index = 0; index < goal.Zones?.Count; index++)
        {
            if (goal.Zones[index].Zone == zone)
            {
                return goal.Zones[index];
            }
        }

        return null;
    }

    private ZonesMpc Designed() =>
        new(_isSwitched ? new SwitchedDesign(_model, _tuning) : new MasterDesign(_model, _tuning), _centre, _zones, _model.Shares);

    private double GainW(int index, double setpointC)
    {
        // The neighbours are not known before the first period.
        double Through(int bulkhead, int from) => _hasDecided && from >= 0 && from < _zones.Length
            ? _profile.Zones[bulkhead].BulkheadWPerK * (_zones[from].AirC - setpointC)
            : 0;

        var design = _profile.Zones[index];
        return (design.WallWPerK * (_ambientC - setpointC)) + design.FanW + design.LoadW
            + Through(index - 1, index - 1) + Through(index, index + 1);
    }

    private void PostLostSensors()
    {
        string? blind = null;
        for (var index = 0; index < _zones.Length; index++)
        {
            if (_zones[index] is { IsOn: true, IsMeasured: false } zone)
            {
                blind += $"The air probe of zone {index + 1} {(zone.IsStuck ? "is stuck" : "gives no reading")}. ";
            }
        }

        _notices.Post("zones-air-sensor", blind is null ? null : $"{blind}Cooling and heating go by the outside air and the profile.");
        _notices.Post("zones-suction-sensor", _centre.IsMeasured ? null : "The suction pressure is lost or stuck. The model stands in.");
        _notices.Post(
            "zones-discharge-sensor",
            _centre.IsDischargeMeasured ? null : "The discharge pressure or temperature is not measured. The unit's own switch guards it.");
    }

    private void RestOrResume(bool isWanted, double warmestK, double stepS)
    {
        _sinceSwitchS += stepS;
        var rests = !isWanted || (_isResting
            ? _sinceSwitchS < ShortestRestS || warmestK < ResumesAboveK
            : _sinceSwitchS >= ShortestRunS && warmestK < RestsWithinK && _centre.HasSurplus);
        (_sinceSwitchS, _isResting) = (rests == _isResting ? _sinceSwitchS : 0, rests);
    }

    private Commands Command(bool isWanted)
    {
        var zones = new ZoneCommand[_zones.Length];
        for (var index = 0; index < zones.Length; index++)
        {
            zones[index] = _zones[index].Command(_centre.EvaporatingC, !_isResting);
        }

        _wasAsked = !_isResting;
        return new Commands(_isResting ? 0 : _centre.Hz, 0, 0, _isResting ? 0 : 1, isWanted ? 1 : 0, 0)
        {
            Zones = new(_isResting ? 0 : _centre.FanShare, zones),
        };
    }
}

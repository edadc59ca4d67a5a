using static Reefer.Control.Zones.Subsystems;

namespace Reefer.Control.Zones;

/// <summary>One step of the MPC, under either design: from the loops' estimates to their inputs for the coming minute.</summary>
internal sealed class ZonesMpc(IZonesDesign design, CentreLoop centre, IReadOnlyList<ZoneLoop> zones, IReadOnlyList<double> shares)
{
    // Of a kelvin beyond a limit, once for each zone.
    private const double SlackWeight = 5;

    private readonly double[] _state = new double[CentreStates + (zones.Count * ZoneStates)];
    private readonly double[] _targets = new double[CentreInputs + zones.Count], _inputs = new double[CentreInputs + zones.Count];
    private readonly Limits[] _ranges = new Limits[CentreInputs + zones.Count], _limits = new Limits[MoveProgram.Limited];
    private bool[] _on = [];
    private IReadOnlyList<int> _held = [];
    private MoveProgram? _program;

    public IZonesDesign Design => design;

    /// <summary>Whether zones have been switched since the last step.</summary>
    public bool IsOutdated
    {
        get
        {
            var isSame = _on.Length == zones.Count;
            for (var index = 0; isSame && index < _on.Length; index++)
            {
                isSame = _on[index] == zones[index].IsOn;
            }

            return !isSame;
        }
    }

    /// <returns>False if the terminal controller had to stand in for the solver.</returns>
    public bool Step()
    {
        if (_program is null || IsOutdated)
        {
            _on = [.. zones.Select(zone => zone.IsOn)];
            (var parts, _held) = design.For(_on);
            _program = new MoveProgram(parts, SlackWeight * zones.Count);
        }

        var load = 0.0;
        for (var place = 0; place < _held.Count; place++)
        {
            var state = _state.AsSpan(CentreStates + (place * ZoneStates), ZoneStates);
            var target = _targets[CentreInputs + place] = zones[_held[place]].Depart(state);
            _ranges[CentreInputs + place] = ZoneLoop.Range.Less(target);
            load += shares[_held[place]] * target;
        }

        centre.Depart(load, _state, _targets, _limits);
        (_ranges[0], _ranges[1]) = (centre.CompressorRange.Less(_targets[0]), CentreLoop.FanRange.Less(_targets[1]));
        var isSolved = _program.Solve(
            _state.AsSpan(0, CentreStates + (_held.Count * ZoneStates)), _ranges, _limits, _inputs.AsSpan(0, CentreInputs + _held.Count));
        (centre.Capacity, centre.FanShare) = (_targets[0] + _inputs[0], _targets[1] + _inputs[1]);
        for (var place = 0; place < _held.Count; place++)
        {
            zones[_held[place]].Cooling = _on[_held[place]] ? _targets[CentreInputs + place] + _inputs[CentreInputs + place] : 0;
        }

        _program = isSolved ? _program : null;
        return isSolved;
    }
}

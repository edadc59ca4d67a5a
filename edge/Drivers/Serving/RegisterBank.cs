using Reefer.Control.Supervision;
using Reefer.Edge.Drivers.Maps;
using Reefer.Edge.Drivers.Modbus;
using Reefer.Telemetry.Samples;

namespace Reefer.Edge.Drivers.Serving;

/// <summary>A simulated unit as the registers of a map. For one thread at a time.</summary>
internal sealed class RegisterBank
{
    /// <summary>No client can take the unit from its own controller for longer with one write.</summary>
    public const int LongestOverrideS = 900, LongestHeartbeatS = 60;

    private readonly List<Cell> _cells = [];
    private readonly HashSet<(Table, int)> _addresses;

    public RegisterBank(ControlledUnit unit, RegisterMap map)
    {
        foreach (var (channel, point) in map.Readings)
        {
            Action<double>? set = channel == Channel.SetpointC ? value => unit.BookedC = value : null;
            Add(point, () => unit.Readings[channel], set, Setpoint.MinimumC, Setpoint.MaximumC);
        }

        // Any number type holds a count that wraps here.
        Add(map.Counter, () => map.Counter!.Offset + (map.Counter.Scale * (unit.ElapsedS % 30_000)));
        Add(map.InCharge, () => (int)unit.InCharge);
        if (map.Override is { } over)
        {
            Add(
                over.SetpointC,
                () => unit.Override.SetpointC,
                value => unit.Override = unit.Override with { SetpointC = value },
                Setpoint.MinimumC,
                Setpoint.MaximumC);
            Add(over.FanMode, () => (int)unit.Override.Fans, value => unit.Override = unit.Override with { Fans = (FanMode)value }, 0, 1);
            Add(over.ExpiresS, () => unit.OverrideLeftS, value => unit.OverrideLeftS = (long)value, 0, LongestOverrideS);
        }

        if (map.Control is { } to)
        {
            var topHz = ChannelInfo.Of(Channel.CompressorHz).Maximum;
            Add(to.CompressorHz, () => unit.Remote.CompressorHz, hz => unit.Remote = unit.Remote with { CompressorHz = hz }, 0, topHz);
            Add(to.ExpansionPct, () => unit.Remote.ExpansionPct, pct => unit.Remote = unit.Remote with { ExpansionPct = pct }, 0, 100);
            Add(to.EconomizerPct, () => unit.Remote.EconomizerPct, pct => unit.Remote = unit.Remote with { EconomizerPct = pct }, 0, 100);
            Add(to.HeaterPct, () => unit.Remote.HeaterPct, pct => unit.Remote = unit.Remote with { HeaterPct = pct }, 0, 100);
            Add(to.CondenserFan, () => unit.Remote.CondenserFan, at => unit.Remote = unit.Remote with { CondenserFan = (int)at }, 0, 2);
            Add(to.EvaporatorFan, () => unit.Remote.EvaporatorFan, at => unit.Remote = unit.Remote with { EvaporatorFan = (int)at }, 0, 2);
            Add(
                to.CondenserFanPct,
                () => unit.Remote.CondenserFanPct,
                pct => unit.Remote = unit.Remote with { CondenserFanPct = pct },
                0,
                100);
            Add(
                to.EvaporatorFanPct,
                () => unit.Remote.EvaporatorFanPct,
                pct => unit.Remote = unit.Remote with { EvaporatorFanPct = pct },
                0,
                100);
            Add(to.Defrost, () => unit.Remote.Defrost ? 1 : 0, on => unit.Remote = unit.Remote with { Defrost = on == 1 }, 0, 1);
            Add(to.HeartbeatS, () => unit.RemoteLeftS, value => unit.RemoteLeftS = (long)value, 0, LongestHeartbeatS);
        }

        var blocks = map.ReadBlocks().Concat(Block.Covering(_cells.Select(cell => cell.Point), 0, Protocol.MostRead));
        _addresses = [.. blocks.SelectMany(block => Enumerable.Range(block.Address, block.Count).Select(one => (block.Table, one)))];
    }

    /// <summary>Null if the map lacks one of the addresses. A value that is absent and has no mark for that reads as zeros.</summary>
    public ushort[]? Read(Table table, int address, int count)
    {
        if (!Enumerable.Range(address, count).All(one => _addresses.Contains((table, one))))
        {
            return null;
        }

        // With room on either side for a value of which only a half is asked for.
        var words = new ushort[count + 2];
        foreach (var (point, get, _, _, _) in Touched(table, address, count))
        {
            var place = words.AsSpan(point.Address - address + 1);
            _ = point.TryEncode(get(), place) || point.TryEncode(null, place);
        }

        return words[1..^1];
    }

    /// <summary>Takes all of it, or none.</summary>
    public Refusal Write(int address, ushort[] words)
    {
        var cells = Touched(Table.Holding, address, words.Length).ToList();
        if (cells.Sum(cell => cell.Point.Width) != words.Length
            || cells.Exists(cell => cell.Set is null || cell.Point.Address < address || cell.Point.End > address + words.Length))
        {
            return Refusal.IllegalAddress;
        }

        var values = cells.ConvertAll(cell => (Cell: cell, Value: cell.Point.Decode(words.AsSpan(cell.Point.Address - address))));
        if (!values.TrueForAll(one => one.Value >= one.Cell.Least && one.Value <= one.Cell.Most))
        {
            return Refusal.IllegalValue;
        }

        values.ForEach(one => one.Cell.Set!(one.Value!.Value));
        return Refusal.None;
    }

    private IEnumerable<Cell> Touched(Table table, int address, int count) =>
        _cells.Where(cell => cell.Point.Table == table && cell.Point.Address < address + count && address < cell.Point.End);

    private void Add(Point? point, Func<double?> get, Action<double>? set = null, double least = 0, double most = 0)
    {
        if (point is not null)
        {
            _cells.Add(new Cell(point, get, set, least, most));
        }
    }

    private sealed record Cell(Point Point, Func<double?> Get, Action<double>? Set, double Least, double Most);
}

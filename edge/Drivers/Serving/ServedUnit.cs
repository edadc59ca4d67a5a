using Reefer.Edge.Drivers.Maps;
using Reefer.Edge.Drivers.Modbus;
using Reefer.Models;
using Reefer.Models.Simulation;

namespace Reefer.Edge.Drivers.Serving;

/// <summary>A simulated unit that answers Modbus requests. Any thread may use it.</summary>
internal sealed class ServedUnit
{
    private readonly Lock _turn = new();
    private readonly ControlledUnit _unit;
    private readonly RegisterBank _bank;
    private long _reads;
    private long _writes;

    public ServedUnit(Scenario scenario, RegisterMap map)
    {
        _unit = new ControlledUnit(scenario);
        _bank = new RegisterBank(_unit, map);
    }

    /// <summary>Runs the unit up to that time, if it is not there yet.</summary>
    public UnitState AdvanceTo(DateTimeOffset time)
    {
        lock (_turn)
        {
            _unit.AdvanceTo(time);
            var truth = _unit.Truth;
            return new UnitState(_unit.Time, _unit.InCharge, _unit.BookedC, _reads, _writes)
            {
                CargoC = truth.CargoC,
                CargoMinC = _unit.CargoMinC,
                CargoMaxC = _unit.CargoMaxC,
                AirC = truth.AirC,
                EnergyKwh = truth.DrawnJ / Units.JoulesPerKilowattHour,
                CompressorStarts = truth.CompressorStarts,
            };
        }
    }

    /// <summary>The answer's PDU for a request's.</summary>
    public byte[] Answer(byte[] request)
    {
        lock (_turn)
        {
            var isRead = request[0] is >= (int)Table.Coil and <= (int)Table.Input;
            _ = isRead ? _reads++ : _writes++;
            return request switch
            {
                { Length: 5 } when isRead => Read((Table)request[0], Protocol.Word(request, 1), Protocol.Word(request, 3)),
                [Protocol.WriteOne, _, _, _, _] => Write(request, request.AsSpan(3)),
                [Protocol.WriteMany, _, _, 0, > 0 and var count, var bytes, .. var data] when bytes == 2 * count && data.Length == bytes =>
                    Write(request, data),
                [var function, ..] when isRead || function is Protocol.WriteOne or Protocol.WriteMany =>
                    Refuse(function, Refusal.IllegalValue),
                _ => Refuse(request[0], Refusal.IllegalFunction),
            };
        }
    }

    private static byte[] Refuse(byte function, Refusal refusal) => [(byte)(function | Protocol.RefusedFlag), (byte)refusal];

    private static byte Packed(ushort[] bits) => (byte)bits.Select((bit, index) => (bit & 1) << index).Sum();

    private byte[] Read(Table table, int address, int count) =>
        count == 0 || count > (table.HoldsBits() ? Protocol.MostBitsRead : Protocol.MostRead) ? Refuse((byte)table, Refusal.IllegalValue)
        : _bank.Read(table, address, count) is not { } words ? Refuse((byte)table, Refusal.IllegalAddress)
        : [(byte)table, (byte)table.BytesFor(count), .. table.HoldsBits() ? words.Chunk(8).Select(Packed) : Protocol.Bytes(words)];

    private byte[] Write(byte[] request, ReadOnlySpan<byte> data)
    {
        var words = new ushort[data.Length / 2];
        for (var index = 0; index < words.Length; index++)
        {
            words[index] = Protocol.Word(data, 2 * index);
        }

        var refusal = _bank.Write(Protocol.Word(request, 1), words);
        return refusal == Refusal.None ? request[..5] : Refuse(request[0], refusal);
    }
}

/// <summary>The truth about a served unit, which no register tells.</summary>
/// <param name="SetpointC">Its own.</param>
/// <param name="Writes">Every request that was no read, taken or not.</param>
internal sealed record UnitState(DateTimeOffset Time, InCharge InCharge, double SetpointC, long Reads, long Writes)
{
    public double CargoC { get; init; }

    public double CargoMinC { get; init; }

    public double CargoMaxC { get; init; }

    public double AirC { get; init; }

    public double EnergyKwh { get; init; }

    public int CompressorStarts { get; init; }
}

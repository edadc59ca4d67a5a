using Reefer.Control;
using Reefer.Control.Safety;
using Reefer.Control.Supervision;
using Reefer.Edge.Cycle;
using Reefer.Edge.Drivers.Maps;
using Reefer.Models.Simulation;
using Reefer.Telemetry.Samples;

namespace Reefer.Edge.Drivers.Modbus;

/// <summary>A unit behind a register map. It can write only what its mode allows, whatever it is asked.</summary>
internal sealed class ModbusDriver : IUnitDriver, IDisposable
{
    /// <summary>Six control cycles. It is how long actuators may stand unattended.</summary>
    public const int HeartbeatS = 30;

    /// <summary>Long enough to outlast a restart of the agent, and short against the hours in which a cargo warms.</summary>
    public const int OverrideS = 120;

    // A unit may need a moment to take a write up, and one that has just come back has rightly let the last one expire.
    private const int CyclesToFollow = 3;

    private readonly ModbusDevice _device;
    private readonly ModbusClient _client;
    private readonly RegisterMap _map;
    private readonly UnitReader _reader;
    private readonly NoticeBoard _faults = new();
    private readonly Point? _booked;
    private readonly OverridePoints? _override;
    private readonly ControlPoints? _control;
    private DateTimeOffset _cycle;
    private DateTimeOffset? _steeredIn;
    private bool _isSteering, _lacksPressure, _hasFanDrives;
    private int _cyclesIgnored;

    public ModbusDriver(ModbusDevice device, RegisterMap map, Mode mode)
    {
        (_device, _map, _client) = (device, map, new ModbusClient(device));
        _reader = new UnitReader(_client, map);
        _booked = mode == Mode.Monitor ? null : map.Setpoint;
        _override = mode == Mode.Supervise ? map.Override : null;
        _control = mode == Mode.Control ? map.Control : null;
    }

    public bool IsLive => true;

    public bool HasActuators { get; private set; }

    public IReadOnlyList<Notice> Faults => _faults.Standing;

    public Sample Read(DateTimeOffset time)
    {
        var expected = _steeredIn != _cycle ? (InCharge?)null : _control is null ? InCharge.Override : InCharge.RemoteControl;
        (_cycle, HasActuators) = (time, false);
        try
        {
            if (_reader.Read(time) is not var (sample, inCharge, problem))
            {
                return new Sample(time);
            }

            _cyclesIgnored = inCharge is not null && expected is not null && inCharge != expected ? _cyclesIgnored + 1 : 0;
            HasActuators = inCharge is null or InCharge.RemoteControl && (time - _steeredIn)?.TotalSeconds is >= 0 and < HeartbeatS;
            _lacksPressure = _control is not null && sample[Channel.DischargeBar] is not (> 0 and < SafetyLayer.MostDischargeBar);
            _faults.Post("unit", null);
            _faults.Post("unit-pressure", _lacksPressure ? "The discharge pressure is not known, so the unit is left to itself." : null);
            _faults.Post("unit-values", problem);
            _faults.Post(
                "unit-ignores",
                _cyclesIgnored >= CyclesToFollow ? "The unit takes the agent's writes, but says that it does not follow them." : null);
            return sample;
        }
        catch (IOException problem)
        {
            _faults.Post("unit", $"Modbus {_device} cannot be read. {problem.Message} Its values are absent, and nothing is written.");
            return new Sample(time);
        }
    }

    public void Apply(in Commands commands)
    {
        if (_control is { } to && !_lacksPressure)
        {
            // A container's controller never asks for these, and its unit may refuse a write to them.
            _hasFanDrives |= commands.CondenserFanPct > 0 || commands.EvaporatorFanPct > 0;
            Steer(
                to.HeartbeatS,
                HeartbeatS,
                (to.CompressorHz, commands.CompressorHz),
                (to.ExpansionPct, commands.ExpansionPct),
                (to.EconomizerPct, commands.EconomizerPct),
                (to.HeaterPct, commands.HeaterPct),
                (to.CondenserFan, commands.CondenserFan),
                (to.EvaporatorFan, commands.EvaporatorFan),
                (_hasFanDrives ? to.CondenserFanPct : null, commands.CondenserFanPct),
                (_hasFanDrives ? to.EvaporatorFanPct : null, commands.EvaporatorFanPct),
                (to.Defrost, commands.Defrost ? 1 : 0));
        }
    }

    public double? Guide(Guidance guidance) =>
        _override is { } to
        && Steer(to.ExpiresS, OverrideS, (to.SetpointC, guidance.SetpointC), (to.FanMode, (int)guidance.Fans))
        && _cyclesIgnored < CyclesToFollow
            ? to.SetpointC.Nearest(guidance.SetpointC)
            : null;

    public void Book(double setpointC)
    {
        // Whether the unit took it shows at the next reading.
        if (_booked is not null)
        {
            TryWrite(new() { [_booked] = setpointC }, _booked);
        }
    }

    public double AsBooked(double setpointC) => _map.Setpoint?.Nearest(setpointC) ?? setpointC;

    public void Release()
    {
        if (_isSteering && (_control?.HeartbeatS ?? _override?.ExpiresS) is { } timer)
        {
            _isSteering = false;
            TryWrite(new() { [timer] = 0 }, timer);
        }
    }

    public void Dispose() => _client.Dispose();

    private bool Steer(Point timer, int seconds, params ReadOnlySpan<(Point? Point, double Value)> wanted)
    {
        Dictionary<Point, double> values = new() { [timer] = seconds };
        foreach (var (point, value) in wanted)
        {
            if (point is not null)
            {
                values[point] = value;
            }
        }

        var problem = TryWrite(values, timer);
        _faults.Post("unit-write", problem is null ? null : $"The unit cannot be steered, and returns to its own controller. {problem}");
        (_isSteering, _steeredIn) = (true, problem is null ? _cycle : _steeredIn);
        return problem is null;
    }

    // Returns why it failed, or null. The timer goes last, so that it never prolongs values that did not arrive.
    private string? TryWrite(Dictionary<Point, double> values, Point last)
    {
        List<(Block Block, ushort[] Words)> requests = [];
        var blocks = Block.Covering(values.Keys, largestGap: 0, Math.Min(_map.MostRegisters, Protocol.MostWritten));
        foreach (var block in blocks.OrderBy(block => block.Points.Contains(last)))
        {
            var words = new ushort[block.Count];
            foreach (var point in block.Points)
            {
                if (!point.TryEncode(values[point], words.AsSpan(point.Address - block.Address)))
                {
                    return $"The value for {point.Key} does not fit its register.";
                }
            }

            requests.Add((block, words));
        }

        foreach (var (block, words) in requests)
        {
            try
            {
                _client.Write(block.Address, words);
            }
            catch (Exception problem) when (problem is IOException or RefusedException)
            {
                return problem is RefusedException ? $"It refuses a write to {block} ({problem.Message})." : problem.Message;
            }
        }

        return null;
    }
}

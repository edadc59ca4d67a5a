using Reefer.Edge.Drivers.Lines;

namespace Reefer.Edge.Drivers.Modbus;

/// <summary>A device, and how to speak to it.</summary>
internal sealed record ModbusDevice(LineAddress Line)
{
    public byte Unit { get; init; } = 1;

    /// <summary>Always on a serial port. Over TCP it is for a device server that passes the bytes on as they are.</summary>
    public bool IsRtu { get; init; } = Line is SerialAddress;

    /// <summary>For each answer, in real time.</summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromSeconds(1);

    public override string ToString() => $"unit {Unit} at {Line}";
}

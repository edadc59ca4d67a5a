namespace Reefer.Edge.Drivers.Lines;

/// <summary>Bytes to and from a device, for one thread at a time. A broken line throws <see cref="IOException"/>.</summary>
internal interface ILine : IDisposable
{
    /// <summary>The silence that parts two frames of Modbus RTU.</summary>
    TimeSpan FrameGap { get; }

    /// <returns>The count of bytes; 0 if none came in that time.</returns>
    int Read(Span<byte> buffer, TimeSpan patience);

    void Write(ReadOnlySpan<byte> bytes);
}

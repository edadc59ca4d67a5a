namespace Reefer.Edge.Drivers.Lines;

/// <summary>Where a device is.</summary>
internal abstract record LineAddress
{
    /// <param name="patience">For opening, and for each write.</param>
    /// <exception cref="IOException">It cannot be opened; the message says why.</exception>
    public abstract ILine Open(TimeSpan patience);
}

namespace Reefer.Models.Systems;

/// <summary>A component with its place in the system's state vector: the paper's Z matrix (equation A.1).</summary>
internal sealed class Placement(Component component, int offset)
{
    private readonly Port[] _sending = [.. component.Ports.Where(port => port.Sends)];

    public Component Component { get; } = component;

    public int Offset { get; } = offset;

    public int Count { get; } = component.States.Count;

    /// <summary>Adds what its ports send to their nodes.</summary>
    /// <param name="share">The share of the present step for which it holds.</param>
    public void Deliver(double share)
    {
        foreach (var port in _sending)
        {
            port.Target!.Inflow += port.Sent * share;
        }
    }
}

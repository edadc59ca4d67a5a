using Reefer.Models.Refrigerants;

namespace Reefer.Models.Systems;

/// <summary>A component's end of a connection to another's node. It reads what is published there, and may send mass and energy.</summary>
internal abstract class Port(Component owner, string name, bool sends)
{
    public Component Owner => owner;

    public string Name => name;

    /// <summary>False for a port that only reads.</summary>
    public bool Sends => sends;

    public Node? Target { get; protected set; }

    /// <summary>Into the node; negative for what is drawn from it.</summary>
    public Flow Sent { get; set; }

    public override string ToString() => $"{owner.Name}.{name}";
}

/// <summary>A port that fits one type of node, so that a pipe cannot be connected to a wire.</summary>
internal sealed class Port<TNode>(Component owner, string name, bool sends) : Port(owner, name, sends)
    where TNode : Node
{
    public TNode At { get; private set; } = null!;

    public void Connect(TNode node) => Target = At = Target is null
        ? node
        : throw new InvalidOperationException($"{this} is already connected to {Target}, and cannot also be connected to {node}.");
}

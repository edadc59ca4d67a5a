namespace Reefer.Models.Systems;

/// <summary>
/// One part of a system, after Sørensen's papers A and B: states, nodes and ports, and the equations between them.
/// It does not know which solver runs it. What it sends leaves its own states, so a system conserves what its components do.
/// </summary>
internal abstract class Component(string name)
{
    private readonly List<StateInfo> _states = [];
    private readonly List<Port> _ports = [];

    public string Name => name;

    /// <summary>None for an algebraic component.</summary>
    public IReadOnlyList<StateInfo> States => _states;

    public IReadOnlyList<Port> Ports => _ports;

    /// <summary>
    /// After <see cref="Evaluate"/>, the longest explicit step that its equations bear: equation B.10 with a margin.
    /// For an algebraic component, how long what it sends may be held.
    /// </summary>
    public double LongestStepS { get; protected set; } = double.PositiveInfinity;

    /// <summary>Sets its nodes from its states. An algebraic component does so after the others, and may pass theirs on.</summary>
    public virtual void Publish(ReadOnlySpan<double> state)
    {
    }

    /// <summary>From its states, its nodes' inflows and what its ports read: what its ports send, and its states' rates.</summary>
    public abstract void Evaluate(ReadOnlySpan<double> state, Span<double> rates);

    protected void Declare(params ReadOnlySpan<StateInfo> states) => _states.AddRange(states);

    protected TNode Offer<TNode>(string nodeName)
        where TNode : Node, new()
    {
        var node = new TNode();
        node.BelongTo(this, nodeName);
        return node;
    }

    protected Port<TNode> Sending<TNode>(string portName)
        where TNode : Node => Add(new Port<TNode>(this, portName, sends: true));

    protected Port<TNode> Reading<TNode>(string portName)
        where TNode : Node => Add(new Port<TNode>(this, portName, sends: false));

    private Port<TNode> Add<TNode>(Port<TNode> port)
        where TNode : Node
    {
        _ports.Add(port);
        return port;
    }
}

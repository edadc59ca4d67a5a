namespace Reefer.Models.Systems;

/// <summary>Connected components with one state vector. Making one checks the connections, and finds the order of evaluation.</summary>
internal sealed class ComponentSystem
{
    private readonly Node[] _receiving;

    /// <exception cref="InvalidOperationException">A connection is missing or wrong. The message names it.</exception>
    public ComponentSystem(IReadOnlyList<Component> components)
    {
        Check(components);
        Components = InOrder(components);
        var placements = new List<Placement>();
        foreach (var component in Components)
        {
            placements.Add(new Placement(component, placements.Sum(placed => placed.Count)));
        }

        Algebraic = [.. placements.Where(placed => placed.Count == 0)];
        Dynamic = [.. placements.Where(placed => placed.Count > 0)];
        States = [.. Components.SelectMany(owner => owner.States.Select(state => state with { Name = $"{owner.Name}.{state.Name}" }))];
        State = [.. States.Select(state => state.Initial)];
        _receiving = [.. Connections.Where(port => port.Sends).Select(port => port.Target!).Distinct()];
        Publish(State);
    }

    /// <summary>The algebraic ones first, and each after all that send to it.</summary>
    public IReadOnlyList<Component> Components { get; }

    public IEnumerable<Port> Connections => Components.SelectMany(component => component.Ports);

    public Placement[] Algebraic { get; }

    public Placement[] Dynamic { get; }

    public IReadOnlyList<StateInfo> States { get; }

    /// <summary>After changing it, call <see cref="Publish"/>.</summary>
    public double[] State { get; }

    /// <summary>With the tallies of what has crossed the system's edge. It never changes, nor does <see cref="RefrigerantKg"/>.</summary>
    public double EnergyJ => States.Select((state, index) => state.JoulesPerUnit * State[index]).Sum();

    public double RefrigerantKg => States.Select((state, index) => state.IsRefrigerant ? State[index] : 0).Sum();

    /// <summary>Makes every component show this state.</summary>
    public void Publish(ReadOnlySpan<double> state)
    {
        foreach (var placed in Dynamic)
        {
            placed.Component.Publish(state.Slice(placed.Offset, placed.Count));
        }
    }

    /// <summary>Starts a step: empties the nodes, and lets the algebraic components fill them from what is published.</summary>
    /// <returns>How long that may be held.</returns>
    public double Exchange()
    {
        foreach (var node in _receiving)
        {
            node.Inflow = default;
        }

        foreach (var placed in Algebraic)
        {
            placed.Component.Publish([]);
        }

        var longestS = double.PositiveInfinity;
        foreach (var placed in Algebraic)
        {
            placed.Component.Evaluate([], []);
            placed.Deliver(1);
            longestS = double.MinNative(longestS, placed.Component.LongestStepS);
        }

        return longestS;
    }

    /// <summary>All components as one differential equation, with the inputs held: the paper's monolithic wrapper.</summary>
    public void Rates(ReadOnlySpan<double> state, Span<double> rates)
    {
        Publish(state);
        Exchange();
        foreach (var placed in Dynamic)
        {
            placed.Component.Evaluate(state.Slice(placed.Offset, placed.Count), rates.Slice(placed.Offset, placed.Count));
            placed.Deliver(1);
        }
    }

    private static void Check(IReadOnlyList<Component> components)
    {
        if (components.CountBy(component => component.Name).FirstOrDefault(name => name.Value > 1).Key is { } repeated)
        {
            throw new InvalidOperationException($"Two components are named {repeated}.");
        }

        foreach (var port in components.SelectMany(component => component.Ports))
        {
            var problem = port.Target switch
            {
                null => "is not connected",
                var node when !components.Contains(node.Owner) => $"is connected to {node}, which is not in the system",
                var node when port.Sends && port.Owner.States.Count > 0 && node.Owner.States.Count == 0 =>
                    $"sends to {node}, but an algebraic component can only take what another algebraic one sends",
                _ => null,
            };
            if (problem is not null)
            {
                throw new InvalidOperationException($"{port} {problem}.");
            }
        }
    }

    private static List<Component> InOrder(IReadOnlyList<Component> components)
    {
        var (ordered, waiting) = (new List<Component>(), components.OrderBy(component => component.States.Count > 0).ToList());
        while (waiting.Count > 0)
        {
            var awaited = waiting.SelectMany(sender => sender.Ports).Where(port => port.Sends).Select(port => port.Target!.Owner);
            var next = waiting.Except(awaited).FirstOrDefault()
                ?? throw new InvalidOperationException(
                    $"Some of {string.Join(", ", waiting.Select(component => component.Name))} send to one another in a loop.");
            ordered.Add(next);
            waiting.Remove(next);
        }

        return ordered;
    }
}

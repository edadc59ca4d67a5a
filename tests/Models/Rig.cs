using Reefer.Models.Faults;
using Reefer.Models.Profiles;
using Reefer.Models.Refrigerants;
using Reefer.Models.Simulation;
using Reefer.Models.Systems;
using Reefer.Models.Weather;

namespace Reefer.Models.Tests;

/// <summary>A test bench: it offers fixed nodes to one component's ports, and feeds fixed flows to its nodes.</summary>
internal sealed class Rig() : Component("rig")
{
    private readonly List<Feeder> _feeders = [];

    public static Refrigerant R134a { get; } = Refrigerant.Named("R134a");

    public static UnitProfile Unit => UnitProfile.StarCool;

    public static Scenario Frozen { get; } = new(new DateTimeOffset(2026, 1, 1, 0, 0, 0, TimeSpan.Zero), -20, new DailySine(20, 0));

    /// <summary>About what holds <see cref="Frozen"/> at its set point.</summary>
    public static Commands Cooling { get; } = new(30, 4.1, 2.8, 1, 1, 0);

    public static FaultSizes Injected(params string[] faults)
    {
        var sizes = new FaultSizes([.. faults.Select(InjectedFault.Parse)]);
        sizes.MoveTo(0);
        return sizes;
    }

    public TNode Plug<TNode>(Port<TNode> port, Action<TNode>? set = null)
        where TNode : Node, new()
    {
        var node = Offer<TNode>(port.Name);
        set?.Invoke(node);
        port.Connect(node);
        return node;
    }

    public void Feed<TNode>(TNode node, Flow flow)
        where TNode : Node => _feeders.Add(new Feeder<TNode>($"feed{_feeders.Count}", node, flow));

    /// <summary>Runs the component for a time, and leaves what its ports send up to date.</summary>
    public void Run(Component component, double durationS = 0)
    {
        // With a state the rig may be sent to by a dynamic component.
        if (States.Count == 0)
        {
            Declare(new StateInfo("nothing", "1", 1, 0));
        }

        var system = new ComponentSystem([component, this, .. _feeders]);
        new MultiRateSolver(system).Advance(durationS);
        system.Rates(system.State, new double[system.State.Length]);
    }

    public override void Evaluate(ReadOnlySpan<double> state, Span<double> rates) => rates.Clear();

    private abstract class Feeder(string name) : Component(name);

    private sealed class Feeder<TNode> : Feeder
        where TNode : Node
    {
        public Feeder(string name, TNode node, Flow flow)
            : base(name)
        {
            var port = Sending<TNode>("out");
            port.Connect(node);
            port.Sent = flow;
        }

        public override void Evaluate(ReadOnlySpan<double> state, Span<double> rates)
        {
        }
    }
}

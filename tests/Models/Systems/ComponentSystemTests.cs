using Reefer.Models.Refrigerants;
using Reefer.Models.Simulation;
using Reefer.Models.Systems;

namespace Reefer.Models.Tests.Systems;

public class ComponentSystemTests
{
    [Fact]
    public void A_port_that_is_left_open_is_named() =>
        Assert.Equal("a.next is not connected.", Refusal(() => _ = new ComponentSystem([new Lump("a", 1, 1)])));

    [Fact]
    public void A_port_takes_one_connection()
    {
        var (a, b) = Chain();

        Assert.Contains("a.next is already connected to b.face", Refusal(() => a.Next.Connect(a.Face)));
        Assert.Contains("b.face, which is not in the system", Refusal(() => _ = new ComponentSystem([a])));
        Assert.Contains("Two components are named b", Refusal(() => _ = new ComponentSystem([a, b, new Lump("b", 1, 1)])));
    }

    [Fact]
    public void Components_that_send_to_one_another_in_a_loop_are_refused()
    {
        var (a, b) = (new Lump("a", 1, 1), new Lump("b", 1, 1));
        a.Next.Connect(b.Face);
        b.Next.Connect(a.Face);

        Assert.Contains("a, b send to one another in a loop", Refusal(() => _ = new ComponentSystem([a, b])));
    }

    [Theory]
    [InlineData(0.05, 0.7)]
    [InlineData(0.0005, 0.07)]
    public void A_fast_component_takes_short_steps_of_its_own_and_its_slow_neighbour_gets_all_that_it_sent(double tolerance, double errorK)
    {
        var (fast, slow) = Chain();
        var system = new ComponentSystem([slow, fast]);
        var (solver, energyJ) = (new MultiRateSolver(system, tolerance), system.EnergyJ);

        solver.Advance(2);
        Assert.Equal(10 * Math.Exp(-2), fast.Face.TemperatureC, tolerance: errorK);
        solver.Advance(98);

        Assert.Equal(energyJ, system.EnergyJ, 9);
        Assert.Equal(0.01, slow.Face.TemperatureC, tolerance: 1e-4);
        Assert.InRange(fast.Evaluations, 4 * slow.Evaluations, 30 * slow.Evaluations);
    }

    [Fact]
    public void The_rates_of_the_whole_plant_depend_on_its_state_alone_and_conserve_energy()
    {
        var plant = new Plant(Rig.Frozen.AtSea(), Rig.Injected());
        var (system, atRest) = (plant.System, plant.System.State.ToArray());
        plant.Advance(Rig.Cooling, new Surroundings(20, 500, 80), 600);
        var (first, again) = (new double[atRest.Length], new double[atRest.Length]);

        system.Rates(system.State, first);
        system.Rates(atRest, again);
        system.Rates(system.State, again);

        Assert.All(
            system.States.Index(), state => Assert.Equal(first[state.Index], again[state.Index], tolerance: 1e-5 * state.Item.Scale));
        Assert.Equal(0, system.States.Select((state, index) => state.JoulesPerUnit * first[index]).Sum(), tolerance: 1e-6);
    }

    private static string Refusal(Action action) => Assert.Throws<InvalidOperationException>(action).Message;

    // One joule per kelvin at 10 °C, with a time constant of a second, against a thousand at 0 °C.
    private static (Lump Fast, Lump Slow) Chain()
    {
        var (a, b) = (new Lump("a", 1, 10), new Lump("b", 1000, 0, sends: false));
        a.Next.Connect(b.Face);
        b.Next.Connect(b.Face);
        return (a, b);
    }

    private sealed class Face : Node
    {
        public double TemperatureC { get; set; }
    }

    private sealed class Lump : Component
    {
        private readonly double _joulesPerKelvin;

        public Lump(string name, double joulesPerKelvin, double initialC, bool sends = true)
            : base(name)
        {
            Declare(StateInfo.Temperature("c", initialC, _joulesPerKelvin = joulesPerKelvin));
            (Face, Next, LongestStepS) = (Offer<Face>("face"), sends ? Sending<Face>("next") : Reading<Face>("next"), joulesPerKelvin);
        }

        public Face Face { get; }

        public Port<Face> Next { get; }

        public int Evaluations { get; private set; }

        public override void Publish(ReadOnlySpan<double> state) => Face.TemperatureC = state[0];

        public override void Evaluate(ReadOnlySpan<double> state, Span<double> rates)
        {
            Evaluations++;
            Next.Sent = Flow.Power(state[0] - Next.At.TemperatureC);
            rates[0] = (Face.Inflow - Next.Sent).EnthalpyFlow / _joulesPerKelvin;
        }
    }
}

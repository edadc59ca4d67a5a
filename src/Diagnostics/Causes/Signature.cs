using Reefer.Diagnostics.Twin;
using Reefer.Models.Faults;

namespace Reefer.Diagnostics.Causes;

/// <summary>How a fault shows in the residuals. A new one is a file in this folder, and an entry in <see cref="All"/>.</summary>
/// <param name="parameter">The health parameter that it spoils.</param>
/// <param name="moderate">The size from which it is called moderate, as it is severe from <paramref name="severe"/>.</param>
internal abstract class Signature(Fault fault, string parameter, double moderate, double severe)
{
    /// <summary>In the order of <see cref="Models.Faults.Fault"/>.</summary>
    public static IReadOnlyList<Signature> All { get; } =
    [
        new CondenserFouling(), new EvaporatorAirflow(), new RefrigerantLeak(), new Overcharge(), new NonCondensables(),
        new CompressorWear(), new ExpansionValve(), new EconomizerValve(), new CondenserFan(), new Heater(), new Insulation(),
        new DoorOpen(), new SupplySensor(), new ReturnSensor(), new AmbientSensor(), new SuctionSensor(), new PressureSensor(),
    ];

    public Fault Fault => fault;

    public string Parameter => parameter;

    public double Moderate => moderate;

    public double Severe => severe;

    /// <summary>What a technician should check first.</summary>
    public abstract string Advice { get; }

    /// <summary>Any one of them is enough. The first is the one by which the fault is measured while it has not been found.</summary>
    public abstract IReadOnlyList<Pattern> Patterns { get; }

    /// <summary>The blocks for which it must have lasted before it is raised.</summary>
    public virtual int LeastBlocks => 0;

    public static Signature? Of(Fault fault) => All.ElementAtOrDefault((int)fault);

    /// <summary>The size, in the unit of <see cref="InjectedFault.Size"/>, that goes with a strength of the patterns.</summary>
    public virtual double SizeOf(double strength) => strength;

    /// <summary>A first-order estimate of the share that the fault adds to the compressor's energy.</summary>
    public abstract double Waste(double strength, Conditions at);

    /// <summary>For a fault whose strength is the odds of the share lost, as a resistance grows when a conductance is lost.</summary>
    protected static double ShareLost(double odds) => odds / (1 + Math.Abs(odds));

    /// <summary>The compressor's work goes with the lift from evaporating to condensing temperature.</summary>
    protected static double WasteOfLift(double extraK, Conditions at) => extraK / Math.Max(at[Condition.LiftK] - extraK, 10);

    /// <summary>The compressor's work goes with the heat that it must take out.</summary>
    protected static double WasteOfLoad(double extraKw, Conditions at) => extraKw / Math.Max(at[Condition.MeanCoolingKw] - extraKw, 0.3);
}

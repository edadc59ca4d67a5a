using Reefer.Models.Faults;

namespace Reefer.Diagnostics.Causes;

/// <summary>How a fault shows in the residuals. A new one is a file in this folder, and an entry in <see cref="All"/>.</summary>
internal abstract class Signature(Fault fault)
{
    /// <summary>Where the evidence cannot tell two apart, the earlier one, which is the commoner, is named.</summary>
    public static IReadOnlyList<Signature> All { get; } =
    [
        new CondenserFouling(), new RefrigerantLeak(), new SupplySensor(), new EvaporatorAirflow(), new ReturnSensor(),
        new CompressorWear(), new ExpansionValve(), new NonCondensables(), new SuctionSensor(), new AmbientSensor(),
        new PressureSensor(), new EconomizerValve(),
    ];

    public Fault Fault => fault;

    /// <summary>What a technician should check first.</summary>
    public abstract string Advice { get; }

    /// <summary>Any one of them is enough: a sensor drifts either way.</summary>
    public abstract IReadOnlyList<Pattern> Patterns { get; }
}

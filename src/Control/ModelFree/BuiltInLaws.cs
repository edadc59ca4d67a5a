using Reefer.Telemetry.Messages.TuningSets;

namespace Reefer.Control.ModelFree;

/// <summary>What the search of <c>reefer lab compare loops</c> finds with its defaults.</summary>
internal static class BuiltInLaws
{
    public static LawTuning Siso { get; } = new(
        Temperature: new(5.693, 0.5, 0.6204, 0.0641, 1.15, 13.9927, 0.028),
        Superheat: new(2.0726, 0.5, 3.9844, 0.2447, 0.5786, 2.8016, 21.593),
        Adaptation: 0.0222);

    public static LawTuning Mimo { get; } = new(
        Temperature: new(1.682, 0.5, 5.6354, 0.0885, 1.3285, 8.4513, 13.7673, 1.2258),
        Superheat: new(4.4144, 0.5, 1.1371, 0.1166, 0.15, 1.3501, 0.5472, 2.9857),
        Adaptation: 0.0808);
}

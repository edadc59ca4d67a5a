namespace Reefer.Control.Observation;

/// <summary>
/// Estimates the temperatures of floor and cargo, which no sensor gives, and carries them through the times when the fans are off
/// and the air sensors say nothing (Sørensen, section D 2.2). The return air corrects the floor at once, and slowly a stray heat flow
/// that stands for all that the model lacks: worse insulation, a weaker compressor, sun.
/// </summary>
internal sealed class HoldObserver(HoldModel model, double initialC)
{
    private const double FloorCorrectionS = 240;
    private const double StrayHeatCorrectionS = 4 * 3600;
    private const double MostStrayHeatW = 4000;

    public HoldState State { get; private set; } = new(initialC, initialC);

    public double AirC { get; private set; } = initialC;

    public double StrayHeatW { get; private set; }

    /// <param name="unitHeatW">Fans and heater less the cooling delivered, over the step that has just ended.</param>
    /// <param name="returnC">Null unless the fans have been drawing the hold's air over a working sensor.</param>
    public void Update(double unitHeatW, double ambientC, double? returnC, double stepS)
    {
        State = model.Advance(State, unitHeatW + StrayHeatW, ambientC, stepS);
        AirC = model.AirC(State, unitHeatW + StrayHeatW, ambientC);
        if (returnC is { } measuredC)
        {
            // A correction that has to be made again and again is a heat flow that the model lacks.
            var correctionK = (measuredC - AirC) * Math.Min(stepS / FloorCorrectionS, 1);
            State = State with { FloorC = State.FloorC + correctionK };
            var correctionW = correctionK * model.Box.FloorJPerK / StrayHeatCorrectionS;
            StrayHeatW = Math.Clamp(StrayHeatW + correctionW, -MostStrayHeatW, MostStrayHeatW);
        }
    }
}

namespace Reefer.Control.Programs;

/// <summary>
/// The outer loop of a cold treatment: a slow PI from the warmest probe to the supply air's set point. It chills the cargo no more than
/// the limit needs, since fruit is injured a little below it.
/// </summary>
/// <param name="OffsetK">How much warmer than the supply air the warmest probe settles, as learnt so far.</param>
internal sealed record TreatmentSteering(DateTimeOffset Steered, double SetpointC, double OffsetK)
{
    // Our choice: room for the warmth of a defrost or a short power cut in the outer cartons.
    private const double UnderLimitK = 0.6;
    private const double OverLowestK = 0.3;

    // A full load follows its air with a lag of about a day, so this closes the loop in some hours.
    private const double Gain = 2;
    private const double IntegralH = 12;
    private const double UsualOffsetK = 1;

    // A set point that moved all the time would leave the detectors no steady running to judge.
    private static readonly TimeSpan Period = TimeSpan.FromMinutes(30);

    /// <summary>The set point for a cargo of which nothing is known.</summary>
    public static double BlindC(double limitC, double lowestSupplyC) =>
        Allowed(limitC - UnderLimitK - UsualOffsetK, limitC, lowestSupplyC);

    public static TreatmentSteering Next(TreatmentSteering? last, DateTimeOffset time, double warmestC, double limitC, double lowestSupplyC)
    {
        if (last is not null && (time - last.Steered).Duration() < Period)
        {
            return last;
        }

        var (errorK, offsetK) = (warmestC - (limitC - UnderLimitK), last?.OffsetK ?? UsualOffsetK);
        var wantedC = limitC - UnderLimitK - offsetK - (Gain * errorK);
        var isHeldBack = errorK > 0 ? wantedC < lowestSupplyC + OverLowestK : wantedC > limitC - UnderLimitK;
        offsetK += isHeldBack ? 0 : Gain * errorK * Period.TotalHours / IntegralH;
        return new TreatmentSteering(time, Allowed(wantedC, limitC, lowestSupplyC), offsetK);
    }

    private static double Allowed(double wantedC, double limitC, double lowestSupplyC) =>
        Math.Round(Math.Max(Math.Min(Math.Round(wantedC, 1), limitC - UnderLimitK), lowestSupplyC + OverLowestK), 2);
}

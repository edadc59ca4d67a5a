namespace Reefer.Control.Planning;

/// <param name="CoolingFan">The fans' speed while the unit cools. Otherwise they run slowly or not at all.</param>
/// <param name="Steps">Those of the <see cref="Horizon"/>.</param>
internal sealed record Plan(DateTimeOffset Start, int CoolingFan, IReadOnlyList<PlannedStep> Steps);

/// <param name="CoolingW">The mean over the time with power. Negative for heating.</param>
/// <param name="FanShare">The share of that time for which the fans run.</param>
/// <param name="CoolingShare">The share of it in which the unit cools: 0 or 1 in a short step.</param>
/// <param name="AirC">Expected at the step's end, as is <paramref name="CargoC"/>.</param>
internal readonly record struct PlannedStep(
    DateTimeOffset Start, double LengthS, double CoolingW, double FanShare, double CoolingShare, double AirC, double CargoC);

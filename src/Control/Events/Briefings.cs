using System.Globalization;
using Reefer.Control.Observation;
using Reefer.Control.Planning;
using Reefer.Models;
using Reefer.Telemetry.Messages;
using static System.FormattableString;

namespace Reefer.Control.Events;

/// <summary>What the controller has learnt of the cargo and what it means to do, told seldom enough for a satellite link.</summary>
internal sealed class Briefings(Action<UnitEvent> note)
{
    // A step with less than this on average is not worth naming.
    private const double LeastW = 50;
    private const int MostSpans = 6;

    private static readonly TimeSpan CargoEvery = TimeSpan.FromDays(1), PlanEvery = TimeSpan.FromHours(6);

    private DateTimeOffset? _cargoTold, _planTold;
    private (Goal Goal, PriceSignal? Prices, IReadOnlyList<PowerCut> Cuts) _asked;

    public static string Describe(HoldObserver observer) => Invariant($"The cargo is estimated at {observer.CargoC:F2} °C") + (
        IsLearnt(observer)
            ? Invariant($", with a heat capacity of {observer.Cargo.JPerK / 1e6:F1} MJ/K and a heat transfer of ")
                + Invariant($"{observer.Cargo.AirWPerK:F0} W/K. Their ratio is known to ±{100 * observer.CargoDoubt:F0} %.")
            : ". Its heat capacity and heat transfer are still being learnt.");

    public static string Describe(Plan plan)
    {
        var spans = Spans(plan).ToList();
        var work = spans.Count == 0 ? "neither cool nor heat" : string.Join("; ", spans.Take(MostSpans));
        var more = spans.Count > MostSpans ? $"; and {spans.Count - MostSpans} times more" : "";
        var lengthS = plan.Steps.Sum(step => step.LengthS);
        var fanPct = 100 * plan.Steps.Sum(step => step.FanShare * step.LengthS) / lengthS;
        var (coldestC, warmestC) = (plan.Steps.Min(step => step.CargoC), plan.Steps.Max(step => step.CargoC));
        return Invariant($"For {lengthS / Units.SecondsPerHour:F0} hours from {Clock(plan.Start)} UTC: {work}{more}. ")
            + Invariant($"The fans run for {fanPct:F0} % of the time, and the cargo lies between {coldestC:F2} and {warmestC:F2} °C.");
    }

    /// <summary>To be called once a minute. Only a plan made within that minute is told, as an older one may be for another goal.</summary>
    public void Follow(IUnitController controller, DateTimeOffset time)
    {
        bool IsDue(DateTimeOffset? told, TimeSpan every) => told is not { } last || (time - last).Duration() >= every;

        if (controller.Observer is { } observer && IsLearnt(observer) && IsDue(_cargoTold, CargoEvery))
        {
            _cargoTold = time;
            note(new UnitEvent(time, "cargo", Describe(observer)));
        }

        var asked = (controller.Goal, controller.Prices, controller.PowerCuts);
        if (controller.Plan is { } plan && (time - plan.Start).TotalMinutes < 1 && (IsDue(_planTold, PlanEvery) || asked != _asked))
        {
            (_planTold, _asked) = (time, asked);
            note(new UnitEvent(time, "plan", Describe(plan)));
        }
    }

    private static bool IsLearnt(HoldObserver observer) => observer.AgeS >= Units.SecondsPerDay;

    private static string Clock(DateTimeOffset time) => time.UtcDateTime.ToString("HH:mm", CultureInfo.InvariantCulture);

    private static IEnumerable<string> Spans(Plan plan)
    {
        static int Sense(PlannedStep step) => Math.Abs(step.CoolingW) < LeastW ? 0 : Math.Sign(step.CoolingW);

        for (var first = 0; first < plan.Steps.Count;)
        {
            var sense = Sense(plan.Steps[first]);
            var steps = plan.Steps.Skip(first).TakeWhile(step => Sense(step) == sense).ToList();
            first += steps.Count;
            if (sense != 0)
            {
                var lengthS = steps.Sum(step => step.LengthS);
                var meanKw = Math.Abs(steps.Sum(step => step.CoolingW * step.LengthS)) / lengthS / 1000;
                var (from, until) = (Clock(steps[0].Start), Clock(steps[0].Start.AddSeconds(lengthS)));
                yield return Invariant($"{(sense > 0 ? "cool" : "heat")} {from} to {until} at {meanKw:F1} kW");
            }
        }
    }
}

using Reefer.Telemetry.Messages;

namespace Reefer.Control.Events;

/// <summary>Turns the changes in a controller's state into events, each told once.</summary>
internal sealed class ControlEvents(Action<UnitEvent> tell)
{
    private readonly StandingMatter _fallback = new();
    private readonly OrderedDictionary<string, StandingMatter> _notices = [];

    /// <summary>To be called after the controller's steps. It takes an ended self-test off the controller.</summary>
    public void Follow(IUnitController controller, DateTimeOffset time)
    {
        FollowNotices(controller.Notices, time);
        if (_fallback.IsNews(controller.FallbackReason, time))
        {
            tell(_fallback.Told is { } reason
                ? new UnitEvent(time, "fallback", $"PI control stands in for the planner. {reason}")
                : new UnitEvent(time, "planner-resumed", controller.Goal.IsSteady
                    ? "The fallback has ended. This program is held without the planner."
                    : "The planner is in control again."));
        }

        if (controller.SelfTest?.Result is { } result)
        {
            controller.SelfTest = null;
            tell(result);
        }
    }

    private static string? TextOf(IReadOnlyList<Notice> standing, string kind)
    {
        for (var index = 0; index < standing.Count; index++)
        {
            if (standing[index].Kind == kind)
            {
                return standing[index].Text;
            }
        }

        return null;
    }

    // An event is identified by time and kind, so two notices of one moment need kinds of their own.
    public void FollowNotices(IReadOnlyList<Notice> standing, DateTimeOffset time)
    {
        for (var index = 0; index < standing.Count; index++)
        {
            if (!_notices.ContainsKey(standing[index].Kind))
            {
                _notices.Add(standing[index].Kind, new StandingMatter());
            }
        }

        foreach (var (kind, matter) in _notices)
        {
            var before = matter.Told;
            if (matter.IsNews(TextOf(standing, kind), time))
            {
                tell(matter.Told is { } text
                    ? new UnitEvent(time, $"notice-{kind}", text)
                    : new UnitEvent(time, $"notice-{kind}-ended", $"This no longer holds: {before}"));
            }
        }
    }
}

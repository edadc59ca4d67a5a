namespace Reefer.Cloud.Core.Notifications.Rules;

/// <summary>Where the rules send news. A destination that several of them name gets it once.</summary>
internal sealed class Routing(IReadOnlyList<AlertRule> rules, IReadOnlyList<Destination> destinations)
{
    public IEnumerable<Destination> Of(News news) => Taking(news).SelectMany(rule => news.Step.Event switch
    {
        NoticeEvent.Cleared or NoticeEvent.Lapsed or NoticeEvent.Withdrawn => rule.TellCleared ? Named(rule.To) : [],

        // What grows worse while nobody has taken it up does not wait for its time.
        NoticeEvent.Worsened when news.Alert.Acknowledged is null && rule.Takes(news.Alert.Kind, news.Step.Before) =>
            Named(rule.To).Concat(Named(rule.EscalateTo)),
        _ => Named(rule.To),
    }).Distinct();

    /// <summary>The rules whose time begins to run with this news.</summary>
    public IEnumerable<AlertRule> Escalating(News news) => Taking(news).Where(rule =>
        rule.EscalateAfterMinutes is not null && news.Alert.IsOpen() && news.Alert.Acknowledged is null
        && (news.Step.Event != NoticeEvent.Worsened || !rule.Takes(news.Alert.Kind, news.Step.Before)));

    /// <summary>Nobody, if the rule has gone or no longer escalates.</summary>
    public IEnumerable<Destination> SecondLine(string ruleId) =>
        rules.FirstOrDefault(rule => rule.Id == ruleId) is { Enabled: true, EscalateAfterMinutes: not null } found
            ? Named(found.EscalateTo is [] ? found.To : found.EscalateTo)
            : [];

    private IEnumerable<AlertRule> Taking(News news) => rules.Where(rule => rule.Takes(news.Alert.Kind, news.Step.Severity));

    private IEnumerable<Destination> Named(IReadOnlyList<string>? ids) => destinations.Where(one => ids is null || ids.Contains(one.Id));
}

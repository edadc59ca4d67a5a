using Reefer.Cloud.Core.Access;
using Reefer.Cloud.Core.Alerts;
using Reefer.Telemetry;

namespace Reefer.Cloud.Core.Notifications.Rules;

/// <summary>Who is told of which alerts.</summary>
internal sealed record AlertRule(string Name)
{
    private const int LongestName = 60, LongestEscalationMinutes = 10_080;

    /// <summary>What holds until the rules are changed: whoever is added as a destination hears of everything, and is reminded.</summary>
    public static AlertRule Default { get; } = new("All alerts") { Id = "default", EscalateAfterMinutes = 240 };

    /// <summary>The shore gives it.</summary>
    public string Id { get; init; } = "";

    public bool Enabled { get; init; } = true;

    public IReadOnlyList<AlertKind> Kinds { get; init; } = Enum.GetValues<AlertKind>();

    public AlertSeverity LeastSeverity { get; init; } = AlertSeverity.Warning;

    /// <summary>The ids of destinations; null for all that there are.</summary>
    public IReadOnlyList<string>? To { get; init; }

    /// <summary>Whether they are told when it is over, too.</summary>
    public bool TellCleared { get; init; } = true;

    /// <summary>For how long an alert may go unacknowledged; null for ever.</summary>
    public int? EscalateAfterMinutes { get; init; }

    /// <summary>The second line. Without one, the first is reminded.</summary>
    public IReadOnlyList<string> EscalateTo { get; init; } = [];

    public bool Takes(AlertKind kind, AlertSeverity? severity) => Enabled && Kinds.Contains(kind) && severity >= LeastSeverity;

    /// <summary>As it is kept.</summary>
    /// <exception cref="BadInputException">It could not work.</exception>
    public AlertRule Checked(IReadOnlyList<Destination> destinations)
    {
        var problem = this switch
        {
            { Kinds: null or [] } => "A rule needs at least one kind of alert. Leave \"kinds\" out for all of them.",
            { EscalateTo: null } => "escalate_to must be a list, or be left out.",
            _ when !Kinds.All(Enum.IsDefined) || !Enum.IsDefined(LeastSeverity) => "Give each kind and the severity by its one name.",
            { To: [] } => "A rule needs at least one destination. Leave \"to\" out for all of them.",
            { EscalateAfterMinutes: < 1 or > LongestEscalationMinutes } =>
                $"escalate_after_minutes must be from 1 to {LongestEscalationMinutes}, or be left out.",
            { EscalateAfterMinutes: null, EscalateTo.Count: > 0 } => "escalate_to needs escalate_after_minutes.",
            _ => (To ?? []).Concat(EscalateTo).Where(id => destinations.All(known => known.Id != id))
                .Select(id => $"No destination has the id {Quoted.Text(id ?? "")}. GET /api/v1/alert-destinations lists them.")
                .FirstOrDefault(),
        };
        return problem is not null ? throw new BadInputException(problem) : this with
        {
            Name = Label.Of("A rule's name", Name, LongestName) ?? throw new BadInputException("A rule needs a name."),
            Kinds = [.. Kinds!.Distinct().Order()],
            To = To?.Distinct().ToList(),
            EscalateTo = [.. EscalateTo!.Distinct()],
        };
    }
}

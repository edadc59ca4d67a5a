using Reefer.Telemetry;

namespace Reefer.Edge.Outboxes;

/// <summary>Samples that were given up for room.</summary>
/// <param name="Spacing">How far apart those are that remain, at most; null where none remain.</param>
internal sealed record Thinning(int Lost, DateTimeOffset From, DateTimeOffset To, TimeSpan? Spacing)
{
    public Thinning And(Thinning? other) => other is null ? this : new(
        Lost + other.Lost,
        From < other.From ? From : other.From,
        To > other.To ? To : other.To,
        Spacing is null || Spacing > other.Spacing ? Spacing : other.Spacing);

    public string Describe() => $"The outbox is full, and has given up {Lost} samples from {IsoTime.Format(From)} to {IsoTime.Format(To)}. "
        + (Spacing is { } spacing ? $"One in every {spacing.TotalMinutes:F0} minutes remains." : "Of the oldest, none remains.");
}

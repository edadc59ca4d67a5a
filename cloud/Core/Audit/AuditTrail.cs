using System.Security.Cryptography;
using System.Text.Json;
using Reefer.Cloud.Core.Ingest;
using Reefer.Cloud.Core.Records;
using Reefer.Telemetry;

namespace Reefer.Cloud.Core.Audit;

/// <summary>
/// Who changed what, and when. An entry is stored before its change is made and completed afterwards, so that no crash leaves a change
/// without one, and a change that cannot be recorded is not made.
/// </summary>
/// <param name="wallClock">The real time, even where the fleet runs on an accelerated one.</param>
internal sealed class AuditTrail(IRecordStore store, TimeProvider wallClock)
{
    /// <summary>How many entries one page of a search looks through.</summary>
    private const int MostSearched = 10_000;

    // With every character of the texts escaped, an entry still fits a record.
    private const int LongestText = 500, MostDetailBytes = 32_000, AtOnce = 1000;

    private static long _begun;

    private readonly RecordKind<AuditEntry> _entries = new(store, "audit");

    /// <summary>Makes a change, and records it with its outcome.</summary>
    /// <param name="made">For a change that is known in full only once it has been made.</param>
    public async Task<T> RecordAsync<T>(
        Actor actor, Change change, Func<Task<T>> make, CancellationToken cancellation, Func<T, Change>? made = null)
    {
        var begun = await BeginAsync(actor, change, cancellation);
        T result;
        try
        {
            result = await make();
        }
        catch (Exception problem)
        {
            await EndAsync(begun, problem is BadInputException ? Outcome.Refused : Outcome.Failed, problem.Message);
            throw;
        }

        await EndAsync(begun, Outcome.Done, null, made?.Invoke(result));
        return result;
    }

    /// <summary>Records something that has happened, such as a sign-in.</summary>
    public Task NoteAsync(Actor actor, Change change, Outcome outcome, string? reason, CancellationToken cancellation) =>
        InsertAsync(Entry(actor, change) with { Outcome = outcome, Reason = Cut(reason) }, cancellation);

    public Task<Stored<AuditEntry>> BeginAsync(Actor actor, Change change, CancellationToken cancellation) =>
        InsertAsync(Entry(actor, change), cancellation);

    /// <summary>Never fails: the change has been made, and its caller must get what came of it. The entry then stays as begun.</summary>
    public Task EndAsync(Stored<AuditEntry> begun, Outcome outcome, string? reason, Change? made = null)
    {
        var entry = begun.Value with { Outcome = outcome, Reason = Cut(reason) };
        entry = made is null ? entry : entry with { Target = Cut(made.Target), Details = DetailsOf(made) };
        return Task.WhenAny(Task.Run(() => _entries.ReplaceAsync("", begun.Key, entry, begun.Revision, CancellationToken.None)));
    }

    /// <summary>
    /// Newest first. A search that has looked through <see cref="MostSearched"/> entries gives what it has, and goes on next time.
    /// </summary>
    /// <returns>With the key to pass as <paramref name="after"/> for the next page; null when there is none.</returns>
    public async Task<(IReadOnlyList<AuditEntry> Entries, string? Next)> ListAsync(
        TimeRange times, string? actor, string? target, string? after, int limit, CancellationToken cancellation)
    {
        static bool Fits(string? asked, string? held) =>
            string.IsNullOrEmpty(asked) || asked.Equals(held, StringComparison.OrdinalIgnoreCase);

        List<AuditEntry> found = [];
        var range = new KeyRange(RecordKey.NewestFirst(times.To), KeyRange.Prefix(RecordKey.NewestFirst(times.From)).Before);
        var atOnce = string.IsNullOrEmpty(actor + target) ? limit + 1 : AtOnce;
        for (var searched = 0; searched < MostSearched; searched += atOnce)
        {
            var page = await _entries.ListAsync("", range.After(after), atOnce, cancellation);
            foreach (var (key, entry, _) in page)
            {
                if (Fits(actor, entry.Actor) && Fits(target, entry.Target))
                {
                    if (found.Count == limit)
                    {
                        return (found, after);
                    }

                    found.Add(entry);
                }

                after = key;
            }

            if (page.Count < atOnce)
            {
                return (found, null);
            }
        }

        return (found, after);
    }

    private static string? Cut(string? text) => text?.Length > LongestText ? text[..LongestText] + "…" : text;

    private static JsonElement? DetailsOf(Change change) =>
        change.Details is null ? null
        : JsonSerializer.Serialize(change.Details, Json.Options) is var text && text.Length <= MostDetailBytes ? JsonElement.Parse(text)
        : JsonSerializer.SerializeToElement(Cut(text));

    private AuditEntry Entry(Actor actor, Change change) => new(
        wallClock.GetUtcNow(),
        actor.Id,
        actor.Name,
        actor.Address,
        change.Action,
        Cut(change.Target),
        DetailsOf(change),
        Outcome.Begun,
        null);

    // The count orders one process's entries within a millisecond, and the random part keeps processes apart.
    private async Task<Stored<AuditEntry>> InsertAsync(AuditEntry entry, CancellationToken cancellation)
    {
        var order = long.MaxValue - Interlocked.Increment(ref _begun);
        var key = FormattableString.Invariant($"{RecordKey.NewestFirst(entry.Time)}-{order:x}-{RandomNumberGenerator.GetHexString(12)}");
        return new(key, entry, await _entries.InsertAsync("", key, entry, cancellation) ?? throw new IOException("An audit key is taken."));
    }
}

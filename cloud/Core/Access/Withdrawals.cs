using Reefer.Cloud.Core.Records;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Core.Access;

/// <summary>
/// Tells the running servers whose password has just been replaced or revoked, so that they need not keep checking every connection.
/// </summary>
internal sealed class Withdrawals(IRecordStore store, TimeProvider wallClock)
{
    private const int AtOnce = 1000;

    // Long enough for every server to have looked, even by a clock that is a little off.
    private static readonly TimeSpan Kept = TimeSpan.FromMinutes(2);

    private readonly RecordKind<Withdrawal> _notes = new(store, "withdrawal");

    public Task NoteAsync(ContainerNumber container, CancellationToken cancellation) =>
        _notes.InsertAsync("", Guid.NewGuid().ToString("N"), new Withdrawal(container.Value, wallClock.GetUtcNow()), cancellation);

    /// <summary>Calls <paramref name="act"/> for each note that is not among those <paramref name="seen"/>, and deletes old ones.</summary>
    /// <returns>What to pass as <paramref name="seen"/> the next time.</returns>
    public async Task<IReadOnlySet<string>> TakeAsync(
        IReadOnlySet<string> seen, Func<ContainerNumber, Task> act, CancellationToken cancellation)
    {
        HashSet<string> found = [];
        var range = KeyRange.All;
        while (await _notes.ListAsync("", range, AtOnce, cancellation) is [.., var last] notes)
        {
            foreach (var note in notes.Where(note => found.Add(note.Key) && !seen.Contains(note.Key)))
            {
                await act(ContainerNumber.Parse(note.Value.Container));
            }

            var old = notes.Where(note => wallClock.GetUtcNow() - note.Value.Time > Kept);
            await Task.WhenAll(old.Select(note => _notes.DeleteAsync("", note.Key, null, cancellation)));
            range = range.After(last.Key);
        }

        return found;
    }

    private sealed record Withdrawal(string Container, DateTimeOffset Time);
}

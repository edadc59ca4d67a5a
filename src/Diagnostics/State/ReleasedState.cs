using System.Text.Json;
using Reefer.Diagnostics.Findings;
using Reefer.Diagnostics.Inspections;

namespace Reefer.Diagnostics.State;

/// <summary>
/// The plain JSON of version 2. Its findings, its position and its records carry over. Its baselines were of other residuals and are
/// learnt anew.
/// </summary>
internal sealed record ReleasedState(
    int Version, string? Profile, DateTimeOffset? Through, DataRecord? Data, ReleasedState.OldBook? Book, TemperatureRecord? Temperature)
{
    public static DiagnosisState? Read(ReadOnlySpan<byte> saved, JsonSerializerOptions options)
    {
        if (JsonSerializer.Deserialize<ReleasedState>(saved, options) is not
            { Version: 2, Profile: { } profile, Data: { } data, Book.Entries: { } entries, Temperature: { } temperature } old)
        {
            return null;
        }

        var state =
            new DiagnosisState { Profile = profile, Through = old.Through, IsMigrated = true, Data = data, Temperature = temperature };
        entries.ForEach(entry => state.Book.Add(new Case(Origin.Carried) { Finding = entry.Finding }));
        return state;
    }

    internal sealed record OldBook(List<OldEntry>? Entries);

    internal sealed record OldEntry(Finding Finding);
}

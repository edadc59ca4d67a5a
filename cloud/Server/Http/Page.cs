using System.Buffers.Text;
using System.Text.Json;
using Reefer.Cloud.Core.Records;
using Reefer.Telemetry;

namespace Reefer.Cloud.Server.Http;

/// <param name="Next">The cursor of the page after this one; null on the last.</param>
internal sealed record Page<T>(IReadOnlyList<T> Items, string? Next);

/// <summary>A cursor is the sort key of the last item given, so items that are added meanwhile shift no page.</summary>
internal static class Page
{
    public static int Limit(string? text) => Query.Count("limit", text, usual: 100, most: 1000);

    public static int SampleLimit(string? text) => Query.Count("limit", text, usual: 1000, most: 10_000);

    /// <summary>For a reader that says itself where its next page begins.</summary>
    public static Page<T> Until<T, TPosition>(IReadOnlyList<T> items, TPosition? next)
        where TPosition : class => new(items, next is null ? null : Cursor(next));

    /// <summary>For a short list that is at hand and has no key to go on from. Its cursor is a count.</summary>
    public static Page<T> Counted<T>(IEnumerable<T> all, string? limit, string? cursor)
    {
        var (given, most) = (Position<ushort>(cursor), Limit(limit));
        return Of([.. all.Skip(given)], most, _ => given + most);
    }

    /// <param name="found">Up to one more than <paramref name="limit"/>, which shows whether there is a further page.</param>
    public static Page<T> Of<T, TPosition>(IReadOnlyList<T> found, int limit, Func<T, TPosition> positionOf) => found.Count > limit
        ? new([.. found.Take(limit)], Cursor(positionOf(found[limit - 1])))
        : new(found, null);

    /// <exception cref="BadInputException">This list gave no such cursor.</exception>
    public static TPosition? Position<TPosition>(string? cursor)
    {
        try
        {
            return string.IsNullOrEmpty(cursor)
                ? default
                : JsonSerializer.Deserialize<TPosition>(Base64Url.DecodeFromChars(cursor), Json.Options);
        }
        catch (Exception problem) when (problem is FormatException or JsonException)
        {
            throw BadCursor(cursor, problem);
        }
    }

    /// <summary>The same, where the position is a record's key.</summary>
    public static string? Key(string? cursor) =>
        Position<string>(cursor) is var key && (key is null || RecordKey.IsValid(key)) ? key : throw BadCursor(cursor, null);

    public static string Cursor<TPosition>(TPosition position) =>
        Base64Url.EncodeToString(JsonSerializer.SerializeToUtf8Bytes(position, Json.Options));

    private static BadInputException BadCursor(string? cursor, Exception? cause) =>
        new($"cursor is {Quoted.Text(cursor)}. Give the \"next\" of this list's last page, unchanged.", cause);
}

using System.Buffers.Text;
using System.Text.Json;
using Reefer.Telemetry;

namespace Reefer.Cloud.Server.Http;

/// <param name="Next">The cursor of the page after this one; null on the last.</param>
internal sealed record Page<T>(IReadOnlyList<T> Items, string? Next);

/// <summary>A cursor is the sort key of the last item given, so items that are added meanwhile shift no page.</summary>
internal static class Page
{
    public static int Limit(string? text) => Query.Count("limit", text, usual: 100, most: 1000);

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
            throw new BadInputException(
                $"cursor is {Quoted.Text(cursor)}. Give the \"next\" of this list's last page, unchanged.", problem);
        }
    }

    public static string Cursor<TPosition>(TPosition position) =>
        Base64Url.EncodeToString(JsonSerializer.SerializeToUtf8Bytes(position, Json.Options));
}

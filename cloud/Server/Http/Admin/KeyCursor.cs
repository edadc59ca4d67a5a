using Reefer.Cloud.Core.Records;
using Reefer.Telemetry;

namespace Reefer.Cloud.Server.Http.Admin;

internal static class KeyCursor
{
    /// <summary>The key of a record that a cursor holds; null for the first page.</summary>
    /// <exception cref="BadInputException">No list gave this cursor.</exception>
    public static string? Read(string? cursor) => Page.Position<string>(cursor) switch
    {
        { } key when !RecordKey.IsValid(key) =>
            throw new BadInputException($"cursor is {Quoted.Text(cursor)}. Give the \"next\" of this list's last page, unchanged."),
        var key => key,
    };
}

namespace Reefer.Cloud.Server.Http;

/// <summary>The defaults and limits of the routes that sum up a period.</summary>
internal static class ChartQuery
{
    public static readonly TimeSpan Usual = TimeSpan.FromDays(7), Longest = TimeSpan.FromDays(400);

    public static int Points(string? text) => Query.Count("points", text, usual: 500, most: 5000);
}

namespace Reefer.Cloud.Core;

/// <summary>Requests to a store, a few side by side, since each spends its time waiting.</summary>
internal static class Several
{
    private const int AtOnce = 32;

    /// <summary>The results keep the items' order.</summary>
    public static async Task<List<TResult>> SelectAsync<T, TResult>(IEnumerable<T> items, Func<T, Task<TResult>> ask, int atOnce = AtOnce)
    {
        List<TResult> results = [];
        foreach (var some in items.Chunk(atOnce))
        {
            results.AddRange(await Task.WhenAll(some.Select(ask)));
        }

        return results;
    }

    /// <summary>The same, without the results that are null.</summary>
    public static async Task<List<TResult>> FindAsync<T, TResult>(IEnumerable<T> items, Func<T, Task<TResult?>> find)
        where TResult : class => [.. (await SelectAsync(items, find)).OfType<TResult>()];

    public static async Task ForEachAsync<T>(IEnumerable<T> items, Func<T, Task> act)
    {
        foreach (var some in items.Chunk(AtOnce))
        {
            await Task.WhenAll(some.Select(act));
        }
    }
}

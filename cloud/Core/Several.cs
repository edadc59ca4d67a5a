namespace Reefer.Cloud.Core;

internal static class Several
{
    private const int AtOnce = 32;

    /// <summary>Asks the store for each item, a few at a time. The results keep the items' order.</summary>
    public static async Task<List<TResult>> SelectAsync<T, TResult>(IEnumerable<T> items, Func<T, Task<TResult>> ask)
    {
        List<TResult> results = [];
        foreach (var some in items.Chunk(AtOnce))
        {
            results.AddRange(await Task.WhenAll(some.Select(ask)));
        }

        return results;
    }

    public static async Task ForEachAsync<T>(IEnumerable<T> items, Func<T, Task> act)
    {
        foreach (var some in items.Chunk(AtOnce))
        {
            await Task.WhenAll(some.Select(act));
        }
    }
}

namespace Reefer.Cloud.Storage.Tables.Rows;

/// <summary>Requests side by side, since each spends its time waiting.</summary>
internal static class Together
{
    private const int AtOnce = 32;

    /// <returns>The results that are not null, in the order of the items.</returns>
    public static async Task<List<TResult>> SelectAsync<T, TResult>(IEnumerable<T> items, Func<T, Task<TResult?>> request)
        where TResult : class
    {
        List<TResult> results = [];
        foreach (var some in items.Chunk(AtOnce))
        {
            results.AddRange((await Task.WhenAll(some.Select(request))).OfType<TResult>());
        }

        return results;
    }
}

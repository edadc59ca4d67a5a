namespace Reefer.Cli.Simulate.Plots;

/// <summary>One quantity over a run, as its least, mean and greatest value in each of a fixed number of buckets.</summary>
internal sealed class Envelope(int buckets)
{
    private readonly (double Least, double Most, double Sum, int Count)[] _buckets = new (double, double, double, int)[buckets];

    /// <summary>The buckets that hold a value, in order.</summary>
    public IEnumerable<(int Bucket, double Least, double Mean, double Most)> Filled => _buckets.Index()
        .Where(entry => entry.Item.Count > 0)
        .Select(entry => (entry.Index, entry.Item.Least, entry.Item.Sum / entry.Item.Count, entry.Item.Most));

    public void Add(int bucket, double value)
    {
        ref var held = ref _buckets[bucket];
        held = held.Count == 0
            ? (value, value, value, 1)
            : (Math.Min(held.Least, value), Math.Max(held.Most, value), held.Sum + value, held.Count + 1);
    }
}

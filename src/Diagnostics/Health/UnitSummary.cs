using Reefer.Diagnostics.Detection;
using Reefer.Diagnostics.Residuals;
using Reefer.Diagnostics.Twin;
using Reefer.Telemetry.Samples;

namespace Reefer.Diagnostics.Health;

/// <summary>How a unit stood beside its profile in its first two days. Sister units are compared by it.</summary>
/// <param name="From">The start of those days, and <paramref name="Through"/> their end.</param>
/// <param name="IsChilled">Units are compared only with those that ran in the same range.</param>
/// <param name="Offsets">By the residual's name, for those that were seen for long enough.</param>
/// <param name="Conditions">The mean operating point, by <see cref="Condition"/>.</param>
internal sealed record UnitSummary(
    int Version, string Profile, DateTimeOffset From, DateTimeOffset Through, bool IsChilled, Dictionary<string, Offset> Offsets,
        double[] Conditions)
{
    public const int CurrentVersion = 1;

    /// <summary>Those of which it is made.</summary>
    public const int Blocks = 24;

    private const int LeastEntries = 6;

    public static UnitSummary Of(string profile, IReadOnlyList<Block> blocks)
    {
        Dictionary<string, Offset> offsets = [];
        foreach (var residual in Residual.All)
        {
            var entries = blocks.Select(block => block.Entries[residual.Index]).OfType<Entry>().ToList();
            double Median(Func<Entry, double> value) => Math.Round(Vectors.Quantile(entries.Select(value), 0.5), 4);
            if (entries.Count >= (residual == Residual.Heater ? 1 : LeastEntries))
            {
                var doubt = Median(entry => Math.Sqrt((entry.Doubt * entry.Doubt) + (entry.Sampling * entry.Sampling)));
                offsets[residual.Name] = new(Median(entry => entry.Deviation), Median(entry => entry.Expected), doubt);
            }
        }

        var at = Twin.Conditions.Mean([.. blocks.Select(block => block.Conditions).Where(conditions => conditions[Condition.Load] > 0)
            .DefaultIfEmpty(blocks[^1].Conditions)]);
        double[] conditions = [.. at.Values.Select(value => Math.Round((double)value, 4))];
        return new(CurrentVersion, profile, blocks[0].Start, blocks[^1].End, Setpoint.IsChilled(at[Condition.ReturnC]), offsets,
            conditions);
    }
}

/// <summary>One residual's median deviation from what the profile expected, and the doubt that the samples leave of it.</summary>
internal sealed record Offset(double Deviation, double Expected, double Doubt);

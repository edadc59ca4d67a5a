using System.Text;
using System.Text.Json;
using Reefer.Models.Faults;
using Reefer.Telemetry;

namespace Reefer.Diagnostics.Ranking;

/// <summary>What <c>reefer lab train</c> writes: boosted trees for each fault, and how they are weighed against the signatures.</summary>
/// <param name="Features">The symptoms that the trees look at, by name.</param>
/// <param name="Causes">One for each fault but `unknown`, by its number.</param>
internal sealed record CauseModel(int Version, IReadOnlyList<string> Features, Blend Blend, IReadOnlyList<Ensemble> Causes)
{
    public const int CurrentVersion = 1;

    /// <param name="source">Where it came from, for messages.</param>
    public static CauseModel Parse(JsonElement json, string source)
    {
        BadInputException Problem(string what, Exception? cause = null) => new($"{source}: {what} Make one with reefer lab train.", cause);
        if (!json.TryGetProperty("version", out var version) || version.GetRawText() != $"{CurrentVersion}")
        {
            throw Problem($"This is not a cause model of version {CurrentVersion}.");
        }

        try
        {
            var model = json.Deserialize<CauseModel>(Json.Options)!;
            return model.IsSound() ? model : throw Problem("The cause model is damaged.");
        }
        catch (JsonException problem)
        {
            throw Problem($"The cause model is damaged at {Quoted.Text(problem.Path)}.", problem);
        }
    }

    /// <summary>A line to a tree.</summary>
    public byte[] ToJson() => Encoding.UTF8.GetBytes(
        JsonSerializer.Serialize(this, Json.Options).Replace("{\"f", "\n{\"f", StringComparison.Ordinal) + "\n");

    private bool IsSound() => Blend is { Trees: >= 0 and <= Blend.Most, Signatures: >= 0 and <= Blend.Most }
        && Features.All(name => name is not null)
        && Causes.Count == (int)Fault.Unknown
        && Causes.Index().All(entry => entry.Item?.Fault == (Fault)entry.Index
            && entry.Item.Trees.All(tree => tree?.IsSound(Features.Count) == true));
}

/// <summary>Trees whose sum is the log odds of one fault against all others.</summary>
internal sealed record Ensemble(Fault Fault, IReadOnlyList<Tree> Trees)
{
    public double Score(float[] values) => Trees.Sum(tree => tree.Score(values));
}

using System.Text.Json;
using Reefer.Telemetry;

namespace Reefer.Edge.Configuration;

/// <summary>One JSON object of a configuration file. Whatever is wrong in it is reported with the file and the key.</summary>
/// <param name="prefix">The keys that lead to the object, such as <c>driver.</c></param>
internal sealed class ConfigSection(JsonElement json, string file, string prefix = "")
{
    /// <summary>Refuses any other key, because a misspelt one would leave its default in force without a word.</summary>
    public void AllowOnly(params string[] keys)
    {
        HashSet<string> seen = [];
        foreach (var name in json.EnumerateObject().Select(property => property.Name))
        {
            if (!keys.Contains(name))
            {
                throw new BadInputException($"{file}: {Quoted.Text(prefix + name)} is not a key. Choose from {string.Join(", ", keys)}.");
            }

            if (!seen.Add(name))
            {
                throw Wrong(name, "It is given twice. Remove one.");
            }
        }
    }

    /// <summary>Refuses a file without a <c>version</c>, or of a later one.</summary>
    public void AllowVersions(int newest)
    {
        if (Whole("version", 1, int.MaxValue) > newest)
        {
            throw Wrong("version", $"This release reads version {newest}. Upgrade reefer.");
        }
    }

    public bool Has(string key) => json.TryGetProperty(key, out var value) && value.ValueKind != JsonValueKind.Null;

    // The value is never shown, as it may be a password.
    public string Text(string key) => Value(key) is { ValueKind: JsonValueKind.String } value && value.GetString() is { Length: > 0 } text
        ? text
        : throw Wrong(key, "It must be a text in double quotes, and not empty.");

    public T Text<T>(string key, Func<string, T> parse) => Parsed(key, Text(key), parse);

    public T[] Texts<T>(string key, Func<string, T> parse) =>
        Value(key) is { ValueKind: JsonValueKind.Array } list && list.EnumerateArray().All(item => item.ValueKind == JsonValueKind.String)
            ? [.. list.EnumerateArray().Select(item => Parsed(key, item.GetString()!, parse))]
            : throw Wrong(key, "It must be a list of texts in double quotes.");

    public double Number(string key, double least, double most) =>
        Value(key) is { ValueKind: JsonValueKind.Number } value && value.TryGetDouble(out var number) && number >= least && number <= most
            ? number
            : throw Wrong(key, FormattableString.Invariant($"It must be a number from {least} to {most}."));

    public int Whole(string key, int least, int most) =>
        Value(key) is { ValueKind: JsonValueKind.Number } value && value.TryGetInt32(out var number) && number >= least && number <= most
            ? number
            : throw Wrong(key, FormattableString.Invariant($"It must be a whole number from {least} to {most}."));

    /// <summary>Makes a path of the file a full one. Call it within <see cref="Text{T}"/>, which adds the key to a refusal.</summary>
    public string Locate(string name) => name.Contains('\0', StringComparison.Ordinal)
        ? throw new BadInputException("It is not a path.")
        : Path.GetFullPath(name, Path.GetDirectoryName(Path.GetFullPath(file))!);

    public ConfigSection Section(string key) => Value(key) is { ValueKind: JsonValueKind.Object } value
        ? new ConfigSection(value, file, $"{prefix}{key}.")
        : throw Wrong(key, "It must be an object in braces.");

    public JsonElement[] Items(string key) => Value(key) is { ValueKind: JsonValueKind.Array } list
        ? [.. list.EnumerateArray()]
        : throw Wrong(key, "It must be a list in square brackets.");

    public bool IsNull(string key) => json.TryGetProperty(key, out var value) && value.ValueKind == JsonValueKind.Null;

    public string NameOf(string key) => prefix + key;

    public BadInputException Wrong(string key, string problem) => new($"{file}, key \"{prefix}{key}\": {problem}");

    private JsonElement Value(string key) => Has(key) ? json.GetProperty(key) : throw Wrong(key, "It is missing. Add it.");

    private T Parsed<T>(string key, string text, Func<string, T> parse)
    {
        try
        {
            return parse(text);
        }
        catch (BadInputException problem)
        {
            throw Wrong(key, problem.Message);
        }
    }
}

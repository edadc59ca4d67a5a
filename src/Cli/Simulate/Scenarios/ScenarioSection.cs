using System.Text.Json;
using Reefer.Edge.Configuration;
using Reefer.Telemetry;

namespace Reefer.Cli.Simulate.Scenarios;

/// <summary>One JSON object of a scenario. A key that is left out gives null; one that is there must hold a possible value.</summary>
internal sealed class ScenarioSection(JsonElement json, string file, string prefix = "")
{
    private const int MostKb = 256;
    private const int MostEntries = 1000;

    private readonly ConfigSection _config = new(json, file, prefix);

    public static ScenarioSection Open(string path) => new(JsonFile.ReadObject(path, "scenario", MostKb), path);

    public void AllowOnly(params string[] keys) => _config.AllowOnly(keys);

    public bool Has(string key) => json.TryGetProperty(key, out _);

    public double? Number(string key, double least, double most) => Has(key) ? RequiredNumber(key, least, most) : null;

    public double RequiredNumber(string key, double least, double most, string unit = "") =>
        json.TryGetProperty(key, out var value) && value.ValueKind == JsonValueKind.Number
        && value.GetDouble() is var number && number >= least && number <= most
            ? number
            : throw Wrong(key, $"It {(_config.Has(key) ? "" : "is missing, and ")}must be a number from {least} to {most}{unit}.");

    public long? Whole(string key, long least, long most) => !json.TryGetProperty(key, out var value) ? null
        : value.ValueKind == JsonValueKind.Number && value.TryGetDecimal(out var number)
            && decimal.IsInteger(number) && number >= least && number <= most ? (long)number
        : throw Wrong(key, $"It must be a whole number from {least} to {most}.");

    public bool? Flag(string key) => !json.TryGetProperty(key, out var value) ? null
        : value.ValueKind is JsonValueKind.True or JsonValueKind.False ? value.GetBoolean()
        : throw Wrong(key, "It must be true or false.");

    public T Text<T>(string key, Func<string, T> parse) => _config.Text(key, parse);

    /// <inheritdoc cref="ConfigSection.Locate"/>
    public string Locate(string name) => _config.Locate(name);

    public IReadOnlyList<string> Texts(string key) => _config.Texts(key, text => text);

    public IReadOnlyList<double> Numbers(string key, int mostEntries, double least, double most) =>
        json.TryGetProperty(key, out var list) && list.ValueKind == JsonValueKind.Array && list.GetArrayLength() is > 0 and var length
        && length <= mostEntries
        && list.EnumerateArray()
            .All(item => item.ValueKind == JsonValueKind.Number && item.GetDouble() >= least && item.GetDouble() <= most)
            ? [.. list.EnumerateArray().Select(item => item.GetDouble())]
            : throw Wrong(key, $"It must be a list of 1 to {mostEntries} numbers from {least} to {most}.");

    /// <summary>The one of the choices that the key names, in any case.</summary>
    public T Choice<T>(string key, IEnumerable<T> choices, Func<T, string> nameOf)
    {
        var byName = choices.ToDictionary(nameOf, StringComparer.OrdinalIgnoreCase);
        var name = json.TryGetProperty(key, out var value) && value.ValueKind == JsonValueKind.String ? value.GetString() : null;
        return name is not null && byName.TryGetValue(name, out var chosen)
            ? chosen
            : throw Wrong(key, $"It {(Has(key) ? "" : "is missing, and ")}must be one of {string.Join(", ", byName.Keys)}.");
    }

    public ScenarioSection? Section(string key) => json.TryGetProperty(key, out var value) ? Inner(value, key) : null;

    public IReadOnlyList<T> List<T>(string key, Func<ScenarioSection, T> read) => !json.TryGetProperty(key, out var list) ? []
        : list.ValueKind == JsonValueKind.Array && list.GetArrayLength() <= MostEntries
            ? [.. list.EnumerateArray().Select((entry, index) => read(Inner(entry, $"{key}[{index}]")))]
            : throw Wrong(key, $"It must be a list in brackets, of up to {MostEntries} entries.");

    public BadInputException Wrong(string key, string problem) => _config.Wrong(key, problem);

    private ScenarioSection Inner(JsonElement value, string key) => value.ValueKind == JsonValueKind.Object
        ? new ScenarioSection(value, file, $"{prefix}{key}.")
        : throw Wrong(key, "It must be an object in braces.");
}

using System.ComponentModel.DataAnnotations;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Reefer.Models.Refrigerants;
using Reefer.Telemetry;

namespace Reefer.Models.Profiles;

/// <summary>Reads a profile's JSON, and refuses a key that is misspelt, missing or out of its range by naming it.</summary>
internal static class ProfileReader
{
    private const int FormatVersion = 1, MostEntries = 64;

    private static readonly JsonSerializerOptions Options = new(Json.Options) { TypeInfoResolver = new DefaultJsonTypeInfoResolver() };

    public static UnitProfile Read(string json, string source) => Read<UnitProfile>(json, source, Contradiction);

    /// <summary>Null for a text without the key, and for one that is no JSON, which <see cref="Read{T}"/> then refuses.</summary>
    public static string? KindOf(string json)
    {
        try
        {
            return JsonElement.Parse(json) is { ValueKind: JsonValueKind.Object } root && root.TryGetProperty("kind", out var kind)
                ? kind.ToString()
                : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    /// <param name="contradiction">Says which values do not go together, or gives null.</param>
    public static T Read<T>(string json, string source, Func<T, string?> contradiction)
    {
        try
        {
            using var document = JsonDocument.Parse(json, new JsonDocumentOptions { AllowDuplicateProperties = false });
            var root = document.RootElement;
            if (root.ValueKind != JsonValueKind.Object || !root.TryGetProperty("version", out var version)
                || version.GetRawText() != $"{FormatVersion}")
            {
                throw new BadInputException($"{source}: this release reads profiles that hold \"version\": {FormatVersion}.");
            }

            var problem = Problem(root, typeof(T), "");
            var profile = problem is null ? root.Deserialize<T>(Options)! : throw new BadInputException($"{source}: {problem}");
            return contradiction(profile) is { } found ? throw new BadInputException($"{source}: {found}") : profile;
        }
        catch (JsonException problem)
        {
            var place = problem.LineNumber is { } line ? $"{source}, line {line + 1}" : source;
            throw new BadInputException($"{place}: this is not a profile in JSON. It may be cut off, or hold a key twice.", problem);
        }
    }

    private static string? Problem(JsonElement element, Type type, string path)
    {
        var keys = Options.GetTypeInfo(type).Properties.Where(key => key.AssociatedParameter is not null).ToList();
        var stray = element.EnumerateObject().Select(entry => entry.Name).FirstOrDefault(name => keys.All(key => key.Name != name));
        return stray is not null
            ? $"{Quoted.Text(path + stray)} is not a key of a profile. The keys here are {string.Join(", ", keys.Select(key => key.Name))}."
            : keys.Select(key => element.TryGetProperty(key.Name, out var value)
                    ? Problem(value, key.PropertyType, RuleOf(key), path + key.Name)
                    : key.AssociatedParameter!.HasDefaultValue ? null : $"{path}{key.Name} is missing.")
                .FirstOrDefault(problem => problem is not null);
    }

    private static ValidationAttribute? RuleOf(JsonPropertyInfo key) =>
        (key.AttributeProvider as MemberInfo)?.GetCustomAttribute<ValidationAttribute>();

    // The rule on a list holds for each of its entries.
    private static string? Problem(JsonElement value, Type type, ValidationAttribute? rule, string path)
    {
        if (Options.GetTypeInfo(type) is { Kind: JsonTypeInfoKind.Enumerable, ElementType: { } entryType })
        {
            return value.ValueKind == JsonValueKind.Array && value.GetArrayLength() is > 0 and <= MostEntries
                ? value.EnumerateArray().Select((entry, index) => Problem(entry, entryType, rule, $"{path}[{index}]"))
                    .FirstOrDefault(problem => problem is not null)
                : $"{path} must be a list of 1 to {MostEntries} entries.";
        }

        if (rule is RangeAttribute range)
        {
            return value.ValueKind == JsonValueKind.Number && range.IsValid(value.GetDouble())
                ? null
                : FormattableString.Invariant($"{path} must be a number from {range.Minimum} to {range.Maximum}.");
        }

        if (type == typeof(string))
        {
            return value.ValueKind == JsonValueKind.String && rule?.IsValid(value.GetString()) != false
                ? null
                : $"{path} must be a short text.";
        }

        return type.IsValueType ? null
            : value.ValueKind == JsonValueKind.Object ? Problem(value, type, path + ".")
            : $"{path} must be an object.";
    }

    private static string? Contradiction(UnitProfile profile) => profile switch
    {
        _ when !Refrigerant.Names.Contains(profile.Refrigerant) => $"refrigerant must be one of {string.Join(", ", Refrigerant.Names)}.",
        _ when profile.Compressor.MinimumHz >= profile.Compressor.MaximumHz => "compressor.minimum_hz must be under maximum_hz.",
        _ when profile.Receiver.SealKg >= profile.Receiver.CapacityKg => "receiver.seal_kg must be under capacity_kg.",
        _ when profile.ChargeKg < profile.Receiver.SealKg + profile.Condenser.FilmKg =>
            "charge_kg must at least cover receiver.seal_kg and condenser.film_kg.",
        _ => null,
    };
}

extern alias Schemas;

using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Schemas::Json.Schema;
using YamlDotNet.Serialization;

namespace Reefer.Cloud.Tests.Server.Http.Dcsa;

/// <summary>DCSA's OpenAPI files, as a judge of replies. The calling test is skipped without them.</summary>
internal sealed partial class DcsaSpecification
{
    private static readonly IDeserializer Yaml = new DeserializerBuilder().WithAttemptingUnquotedStringTypeDeserialization().Build();

    private readonly string _folder = Checkout.ReferenceData("dcsa");
    private readonly Dictionary<string, JsonNode> _files = [];

    /// <returns>What is wrong with the body, by the schema of that route's reply.</returns>
    public List<string> Faults(string path, string status, JsonElement body)
    {
        var file = Path.Combine(_folder, "reefer", "v1", "reefer_v1.0.0-Beta-1.yaml");
        var written = Load(file)["paths"]![path]!["get"]!["responses"]![status]!["content"]!["application/json"]!["schema"];
        var options =
            new EvaluationOptions { OutputFormat = OutputFormat.List, RequireFormatValidation = true, EvaluateAs = SpecVersion.Draft7 };
        var result = JsonSchema.FromText(Inlined(written, file)!.ToJsonString()).Evaluate(body, options);
        return [.. result.Details.Prepend(result).Where(one => one.HasErrors)
            .Select(one => $"{one.InstanceLocation}: {one.Errors!.Values.First()}")];
    }

    [GeneratedRegex(@"dcsaorg/(?<domain>[A-Z]+)_DOMAIN/(?<version>[\d.]+)$")]
    private static partial Regex Domain();

    private JsonNode Load(string file) => _files.TryGetValue(file, out var known)
        ? known
        : _files[file] = JsonSerializer.SerializeToNode(Yaml.Deserialize(File.ReadAllText(file)))!;

    // The files refer to each other by addresses on the web, each of which has its copy in the folder.
    private JsonNode? Inlined(JsonNode? node, string file)
    {
        if (node is JsonObject && node["$ref"]?.GetValue<string>().Split('#') is [var address, var pointer])
        {
            var parts = Domain().Match(address).Groups;
            var target = address == "" ? file : Directory.GetFiles(
                Path.Combine(_folder, "domain", parts["domain"].Value.ToLowerInvariant()), $"*_v{parts["version"]}.yaml").Single();
            return Inlined(pointer.Split('/')[1..].Aggregate(Load(target), (parent, key) => parent[key]!), target);
        }

        return node switch
        {
            JsonObject keys => new JsonObject(keys.Select(pair => KeyValuePair.Create(pair.Key, Inlined(pair.Value, file)))),
            JsonArray items => new JsonArray([.. items.Select(item => Inlined(item, file))]),
            _ => node?.DeepClone(),
        };
    }
}

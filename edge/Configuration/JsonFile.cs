using System.Text.Json;
using Reefer.Telemetry;

namespace Reefer.Edge.Configuration;

/// <summary>Reads a small JSON object that a person wrote, and so may hold comments and trailing commas.</summary>
internal static class JsonFile
{
    /// <param name="kind">What the file is, for messages: <c>scenario</c>.</param>
    public static JsonElement ReadObject(string path, string kind, int mostKb)
    {
        try
        {
            // A pipe or a device tells no length, so the limit is on what is read.
            using var reader = new StreamReader(path);
            var text = new char[(mostKb * 1024) + 1];
            var length = reader.ReadBlock(text);
            if (length == text.Length)
            {
                throw new BadInputException($"{path}: a {kind} may be at most {mostKb} KB.");
            }

            var forgiving = new JsonDocumentOptions { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true };
            var json = JsonElement.Parse(text.AsSpan(0, length), forgiving);

            // Writing it out finds an escape that is half a character, which would otherwise throw wherever it is first read.
            JsonSerializer.SerializeToUtf8Bytes(json);
            return json.ValueKind == JsonValueKind.Object
                ? json
                : throw new BadInputException($"{path}: a {kind} must be a JSON object in braces.");
        }
        catch (JsonException problem)
        {
            var place = problem.LineNumber is { } line ? $"{path}, line {line + 1}" : path;
            throw new BadInputException($"{place}: this is not JSON, or is cut off. Look for a missing comma, quote or brace.", problem);
        }
        catch (Exception problem) when (problem is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause = problem is FileNotFoundException or DirectoryNotFoundException or ArgumentException ? "There is no such file."
                : Directory.Exists(path) ? "It is a folder."
                : problem.Message;
            throw new BadInputException($"The {kind} {path} cannot be read. {cause}", problem);
        }
    }
}

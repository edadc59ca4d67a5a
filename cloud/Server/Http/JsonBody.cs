using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Http;
using Reefer.Telemetry;

namespace Reefer.Cloud.Server.Http;

internal static class JsonBody
{
    public const int MostBytes = 16 * 1024;

    // An order with a key that we do not know must fail, and not be half obeyed.
    private static readonly JsonSerializerOptions Strict = new(Json.Options)
    {
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
        AllowDuplicateProperties = false,
    };

    /// <param name="example">A good body, for the message about a bad one.</param>
    /// <exception cref="BadInputException">The body is not a <typeparamref name="T"/>.</exception>
    public static async Task<T> ReadAsync<T>(HttpRequest request, string example)
    {
        try
        {
            return await JsonSerializer.DeserializeAsync<T>(request.Body, Strict, request.HttpContext.RequestAborted)
                ?? throw new JsonException();
        }
        catch (JsonException problem)
        {
            var place = problem.Path is { Length: > 2 } path ? $" at {Quoted.Text(path.AsSpan(2))}" : "";
            throw new BadInputException($"The body is not understood{place}. Send JSON like {example}, with no other keys.", problem);
        }
    }
}

using System.Text;
using System.Text.Json;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Reefer.Cloud.Core.Audit;
using Reefer.Telemetry;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Server.Http.Access;

/// <summary>Puts every request that may change something into the audit trail, so that no route can forget to.</summary>
internal sealed class AuditedRequests(AuditTrail trail)
{
    // An entry lies three levels deep in a record or a page, and the whole must stay within what our JSON reads.
    private static readonly JsonDocumentOptions Shallow = new() { MaxDepth = 16 };

    public async Task RecordAsync(HttpContext context, RequestDelegate next)
    {
        var request = context.Request;
        if (request.OnlyReads() || context.FindCaller() is not { } caller || context.GetEndpoint() is not RouteEndpoint route)
        {
            await next(context);
            return;
        }

        var body = route.Metadata.GetMetadata<SecretBody>() is null ? await BodyAsync(request) : null;
        var values = request.RouteValues.Values.Select(value => Plain($"{value}")).ToList();
        var change = new Change($"{request.Method} {route.RoutePattern.RawText}", values.FirstOrDefault(), body ?? Rest(request));
        context.Features.Set(change);
        var begun = await trail.BeginAsync(context.ActorOf(caller), change, context.RequestAborted);

        // The answer waits until the entry is whole, so that whoever has the answer finds it so.
        var answer = context.Response.Body;
        using var held = new MemoryStream();
        context.Response.Body = held;
        try
        {
            await next(context);
            var outcome = context.Response.StatusCode switch { < 400 => Outcome.Done, < 500 => Outcome.Refused, _ => Outcome.Failed };
            await trail.EndAsync(begun, outcome, null, context.Features.Get<Change>());
        }
        catch (Exception problem)
        {
            var outcome = problem is BadInputException or ProblemException or BadHttpRequestException ? Outcome.Refused : Outcome.Failed;
            await trail.EndAsync(begun, outcome, problem.Message, context.Features.Get<Change>());
            throw;
        }
        finally
        {
            context.Response.Body = answer;
        }

        if (held.Length > 0)
        {
            await answer.WriteAsync(held.GetBuffer().AsMemory(0, (int)held.Length), context.RequestAborted);
        }
    }

    private static string Plain(string value) => ContainerNumber.TryParse(value, out var container, out _) ? container.Value : value;

    private static Dictionary<string, object?>? Rest(HttpRequest request) =>
        request.RouteValues.Count > 1 ? request.RouteValues.Skip(1).ToDictionary() : null;

    /// <returns>As JSON if it is that, or else as text; null if it is empty.</returns>
    private static async Task<object?> BodyAsync(HttpRequest request)
    {
        var copy = new MemoryStream();
        await request.Body.CopyToAsync(copy, request.HttpContext.RequestAborted);
        (copy.Position, request.Body) = (0, copy);
        var text = Encoding.UTF8.GetString(copy.GetBuffer(), 0, (int)copy.Length).TrimStart('\uFEFF');
        try
        {
            // Writing finds what parsing lets through, such as half a surrogate pair.
            return text.Length == 0 ? null : JsonSerializer.SerializeToElement(JsonElement.Parse(text, Shallow));
        }
        catch (Exception problem) when (problem is JsonException or InvalidOperationException or ArgumentException)
        {
            return text;
        }
    }
}

/// <summary>Marks a route whose body must stay out of the audit trail. It says through <see cref="AuditNotes"/> what may go in.</summary>
internal sealed record SecretBody;

internal static class AuditNotes
{
    /// <summary>Gives the request's entry a better target, and details in place of the body.</summary>
    public static void Describe(this HttpContext context, string target, object? details = null)
    {
        var change = context.Features.Get<Change>()!;
        context.Features.Set(change with { Target = target, Details = details ?? change.Details });
    }
}

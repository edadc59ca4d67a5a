using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Extensions;
using Microsoft.AspNetCore.WebUtilities;

namespace Reefer.Cloud.Server.Http.Dcsa;

/// <summary>Gives every answer under DCSA's routes its version header, and every error its form, those of the guard too.</summary>
internal sealed class DcsaForm(TimeProvider clock)
{
    public const string Base = "/api/dcsa/v1", VersionHeader = "API-Version", Version = "1.0.0-Beta-1";

    private const int LongestMessage = 200;

    public Task ApplyAsync(HttpContext context, RequestDelegate next)
    {
        if (context.Request.Path.StartsWithSegments(Base))
        {
            context.Response.Headers[VersionHeader] = Version;
            context.Features.Set(new OtherProblemForm((status, detail) => WriteAsync(context, status, detail)));
        }

        return next(context);
    }

    private Task WriteAsync(HttpContext context, int status, string? detail)
    {
        // The standard lets subscriptions be left out, if they answer so.
        var request = context.Request;
        if (status == StatusCodes.Status404NotFound && request.Path.StartsWithSegments($"{Base}/event-subscriptions"))
        {
            (status, detail) = (StatusCodes.Status501NotImplemented, $"Subscriptions are not implemented. Poll {Base}/events.");
        }

        var phrase = ReasonPhrases.GetReasonPhrase(status);
        var message = detail is null ? phrase : detail.Length > LongestMessage ? $"{detail[..(LongestMessage - 1)]}…" : detail;

        // The standard's list of methods has this one without its last letter.
        var method = HttpMethods.IsOptions(request.Method) ? "OPTION" : request.Method;
        var error = new DcsaError(
            method, request.GetEncodedPathAndQuery(), status, phrase, message, clock.GetUtcNow(), [new(phrase, message)]);
        return Results.Json(error, statusCode: status).ExecuteAsync(context);
    }
}

internal sealed record DcsaError(
    [property: JsonPropertyName("httpMethod")] string HttpMethod,
    [property: JsonPropertyName("requestUri")] string RequestUri,
    [property: JsonPropertyName("statusCode")] int StatusCode,
    [property: JsonPropertyName("statusCodeText")] string StatusCodeText,
    [property: JsonPropertyName("errorMessage")] string ErrorMessage,
    [property: JsonPropertyName("errorDateTime")] DateTimeOffset ErrorDateTime,
    IReadOnlyList<DcsaCause> Errors);

internal sealed record DcsaCause(string Reason, string Message);

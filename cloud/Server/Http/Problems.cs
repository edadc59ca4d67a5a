using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;
using Reefer.Cloud.Core;
using Reefer.Telemetry;

namespace Reefer.Cloud.Server.Http;

/// <summary>Turns every way in which a request can fail into RFC 9457 problem details.</summary>
internal sealed partial class Problems(ShoreMetrics metrics, ILogger<Problems> logger)
{
    public async Task CatchAsync(HttpContext context, RequestDelegate next)
    {
        try
        {
            await next(context);
            if (context.Response is { HasStarted: false, StatusCode: >= 400 and var status })
            {
                await WriteAsync(context, status, DetailOf(context, status));
            }
        }
        catch (Exception problem) when (!context.Response.HasStarted && !context.RequestAborted.IsCancellationRequested)
        {
            await (problem switch
            {
                BadInputException bad => WriteAsync(context, StatusCodes.Status400BadRequest, bad.Message, bad.Option?.Field),
                ProblemException known => WriteAsync(context, known.Status, known.Message),
                BadHttpRequestException bad => WriteAsync(context, bad.StatusCode, bad.Message),
                _ => FailAsync(context, problem),
            });
        }
    }

    private static string? DetailOf(HttpContext context, int status) => status switch
    {
        StatusCodes.Status404NotFound =>
            $"There is nothing at {Quoted.Text(context.Request.Path.Value)}. /openapi/v1.json lists the routes.",
        StatusCodes.Status405MethodNotAllowed => $"This route takes {context.Response.Headers.Allow}.",
        StatusCodes.Status415UnsupportedMediaType => "Send the body with Content-Type: application/json.",
        _ => null,
    };

    /// <param name="field">The one of the request that settles it.</param>
    private static Task WriteAsync(HttpContext context, int status, string? detail, string? field = null) =>
        context.Features.Get<OtherProblemForm>()?.WriteAsync(status, detail)
        ?? Results.Problem(detail, statusCode: status, extensions: field is null ? null : [new("field", field)]).ExecuteAsync(context);

    private Task FailAsync(HttpContext context, Exception problem)
    {
        metrics.Failures.Add(1);
        LogFailed(problem, context.Request.Method, Quoted.Text(context.Request.Path.Value));
        return WriteAsync(context, StatusCodes.Status500InternalServerError, "The server could not answer. Its log says why.");
    }

    [LoggerMessage(LogLevel.Error, "{Method} {Path} failed.")]
    private partial void LogFailed(Exception problem, string method, string path);
}

/// <summary>A request's feature, where its route follows a standard with errors of its own.</summary>
/// <param name="WriteAsync">Takes the status and the cause.</param>
internal sealed record OtherProblemForm(Func<int, string?, Task> WriteAsync);

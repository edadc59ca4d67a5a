using Microsoft.AspNetCore.Http;
using Reefer.Cloud.Core.Access;
using Reefer.Cloud.Core.Audit;
using Reefer.Cloud.Server.Limits;

namespace Reefer.Cloud.Server.Http.Access;

/// <summary>What the guard has found out about a request.</summary>
internal static class Requests
{
    /// <summary>Null on a route that needs no sign-in.</summary>
    public static Caller? FindCaller(this HttpContext context) => context.Features.Get<Caller>();

    public static Caller GetCaller(this HttpContext context) =>
        context.FindCaller() ?? throw new InvalidOperationException("This route is not behind the guard.");

    /// <summary>On a route for customers, the name on the caller's trips.</summary>
    public static string GetCustomer(this HttpContext context) => context.GetCaller().Grant.Customer!;

    /// <param name="caller">Null for one who has not shown who they are.</param>
    public static Actor ActorOf(this HttpContext context, Caller? caller) =>
        new(caller?.Id ?? "unknown", caller?.Name, Source.Plain(context.Connection.RemoteIpAddress)?.ToString());

    public static bool OnlyReads(this HttpRequest request) => HttpMethods.IsGet(request.Method) || HttpMethods.IsHead(request.Method);

    /// <param name="cause">A sentence.</param>
    public static ProblemException TooMany(this HttpContext context, string cause, TimeSpan wait)
    {
        var seconds = Math.Max(1, (long)Math.Ceiling(wait.TotalSeconds));
        context.Response.Headers.RetryAfter = FormattableString.Invariant($"{seconds}");
        return new ProblemException(StatusCodes.Status429TooManyRequests, $"{cause} Try again in {seconds} s.");
    }
}

using Microsoft.AspNetCore.Http;
using Reefer.Cloud.Core.Access;

namespace Reefer.Cloud.Server.Http.Access;

/// <summary>The dashboard's cookie.</summary>
internal static class SessionCookie
{
    private const string Stem = "reefer_session";

    public static string? Read(HttpRequest request) => request.Cookies[Name(Stem, request)];

    public static void Write(HttpContext context, string session) =>
        context.Response.Cookies.Append(Name(Stem, context.Request), session, Options(context.Request, Sessions.Life));

    public static void Delete(HttpContext context) =>
        context.Response.Cookies.Delete(Name(Stem, context.Request), Options(context.Request, null));

    /// <summary>Browsers keep cookies by host alone, so two servers on one machine would sign each other's users out.</summary>
    public static string Name(string stem, HttpRequest request) => FormattableString.Invariant($"{stem}{request.Host.Port:_0}");

    public static CookieOptions Options(HttpRequest request, TimeSpan? life) => new()
    {
        HttpOnly = true,
        SameSite = SameSiteMode.Strict,
        Secure = request.IsHttps || request.Headers["X-Forwarded-Proto"] == "https",
        MaxAge = life,
    };

    /// <summary>
    /// SameSite does not tell one port or subdomain from another. Browsers name the origin of every request that can change something.
    /// </summary>
    /// <exception cref="ProblemException">The request is from another site's page.</exception>
    public static void RequireOwnOrigin(HttpRequest request)
    {
        var own = (request.Headers["Sec-Fetch-Site"].ToString(), request.Headers.Origin.ToString()) switch
        {
            ("", "") => true,
            ("", var origin) => Uri.TryCreate(origin, UriKind.Absolute, out var address)
                && address.Authority.Equals(request.Host.Value, StringComparison.OrdinalIgnoreCase),
            (var site, _) => site == "same-origin",
        };
        if (!own)
        {
            throw new ProblemException(StatusCodes.Status403Forbidden, "Only the dashboard's own pages may use its sign-in. Send a token.");
        }
    }
}

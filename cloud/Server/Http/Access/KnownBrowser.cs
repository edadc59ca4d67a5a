using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;
using Reefer.Cloud.Core.Access;

namespace Reefer.Cloud.Server.Http.Access;

/// <summary>
/// A cookie that shows that a user has signed in from this browser before. It opens nothing. It only gives the browser a count of
/// failures of its own, so that others' guesses cannot lock the user out.
/// </summary>
internal static class KnownBrowser
{
    private const string Stem = "reefer_browser";

    private static readonly TimeSpan Life = TimeSpan.FromDays(180);

    public static void Remember(HttpContext context, User user)
    {
        var id = Find(context.Request, user) ?? RandomNumberGenerator.GetHexString(16);
        var options = SessionCookie.Options(context.Request, Life);
        context.Response.Cookies.Append(SessionCookie.Name(Stem, context.Request), $"{id}.{Seal(id, user)}", options);
    }

    /// <returns>The browser's id; null if it is not known to this user.</returns>
    public static string? Find(HttpRequest request, User user) =>
        request.Cookies[SessionCookie.Name(Stem, request)]?.Split('.') is [var id, var seal] && Secrets.AreEqual(seal, Seal(id, user))
            ? id
            : null;

    private static string Seal(string id, User user) =>
        Convert.ToHexString(HMACSHA256.HashData(Encoding.UTF8.GetBytes(user.Stamp), Encoding.UTF8.GetBytes(id)));
}

using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Authentication.OpenIdConnect;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;
using Reefer.Cloud.Core.Access;
using Reefer.Cloud.Core.Audit;
using Reefer.Cloud.Core.Records;
using Reefer.Cloud.Server.Limits;
using Reefer.Telemetry;

namespace Reefer.Cloud.Server.Http.Access;

/// <summary>
/// Signs people in at an OpenID Connect provider, by the authorization code flow with PKCE. ASP.NET Core's handler speaks the protocol.
/// What comes of it is a session of ours like any other, which can therefore be revoked.
/// </summary>
internal sealed partial class ProviderSignIn(OidcOptions provider, Credentials credentials, ILogger<ProviderSignIn> logger)
{
    private const string CallbackPath = "/auth/oidc/callback";

    private const int LongestReturn = 1000, LongestCause = 500;

    // Anybody can make a callback fail.
    private readonly Allowances<bool> _logLines = new(TimeProvider.System, 20, TimeSpan.FromSeconds(10));

    public void AddTo(IServiceCollection services, IRecordStore records)
    {
        services.AddDataProtection().SetApplicationName("reefer")
            .AddKeyManagementOptions(keys => keys.XmlRepository = new StoredKeys(records));

        // The handler insists on a scheme to hand over to, which is never reached.
        services.AddAuthentication(CookieAuthenticationDefaults.AuthenticationScheme).AddCookie().AddOpenIdConnect(Configure);
    }

    /// <param name="back">The page to come back to. Anything but a path on this server is passed over.</param>
    public async Task BeginAsync(HttpContext context, string? back)
    {
        var isOwn = back is ['/', not ('/' or '\\'), ..] and { Length: <= LongestReturn } && back.All(c => c is > ' ' and <= '~');
        try
        {
            await context.ChallengeAsync(OpenIdConnectDefaults.AuthenticationScheme, new() { RedirectUri = isOwn ? back : "/" });
        }
        catch (Exception problem) when (problem is InvalidOperationException or HttpRequestException or OpenIdConnectProtocolException)
        {
            Fail(context, "unreachable", problem.GetBaseException().Message);
        }
    }

    private void Configure(OpenIdConnectOptions handler)
    {
        (handler.Authority, handler.ClientId, handler.ClientSecret) =
            (provider.Authority.AbsoluteUri, provider.ClientId, provider.ClientSecret);
        (handler.CallbackPath, handler.SignedOutCallbackPath, handler.RemoteSignOutPath) = (CallbackPath, default, default);
        handler.RequireHttpsMetadata = !provider.Authority.IsLoopback;
        handler.BackchannelHttpHandler = new SocketsHttpHandler { UseProxy = !provider.Authority.IsLoopback };
        handler.BackchannelTimeout = TimeSpan.FromSeconds(15);
        handler.MapInboundClaims = false;
        handler.DisableTelemetry = true;
        handler.Scope.Add("email");

        // The browser then comes back by GET, with which it sends Lax cookies. Those for a POST would have to be Secure.
        (handler.ResponseType, handler.ResponseMode) = (OpenIdConnectResponseType.Code, OpenIdConnectResponseMode.Query);
        foreach (var cookie in new[] { handler.CorrelationCookie, handler.NonceCookie })
        {
            (cookie.SameSite, cookie.SecurePolicy) = (SameSiteMode.Lax, CookieSecurePolicy.SameAsRequest);
        }

        handler.Events.OnTicketReceived = AdmitAsync;
        handler.Events.OnRemoteFailure = failed =>
        {
            failed.HandleResponse();
            Fail(failed.HttpContext, "failed", failed.Failure?.GetBaseException().Message ?? "");
            return Task.CompletedTask;
        };
    }

    private async Task AdmitAsync(TicketReceivedContext ticket)
    {
        ticket.HandleResponse();
        var (context, person, cancellation) = (ticket.HttpContext, ticket.Principal!, ticket.HttpContext.RequestAborted);
        var subject = person.FindFirst("sub")!;
        var name = person.FindFirstValue("preferred_username") ?? person.FindFirstValue("email") ?? subject.Value;
        var grant = GrantOf(person);
        var user = grant is null ? null : await credentials.Users.AdmitAsync(subject.Issuer, subject.Value, name, grant, cancellation);
        if (user is null)
        {
            await credentials.Users.DismissAsync(subject.Issuer, subject.Value, cancellation);
            var reason = grant is not null ? $"{Quoted.Text(name)} is revoked."
                : $"{Quoted.Text(name)} has no role in the claim {provider.RoleClaim}, "
                    + $"or as a customer not one name in {provider.CustomerClaim}.";
            await credentials.Audit.NoteAsync(context.ActorOf(null), new(SessionRoutes.SignIn), Outcome.Refused, reason, cancellation);
            Fail(context, "refused", reason);
            return;
        }

        var change = new Change(SessionRoutes.SignIn, user.AsCaller().Id, user.Grant);
        await credentials.Audit.NoteAsync(context.ActorOf(user.AsCaller()), change, Outcome.Done, null, cancellation);
        SessionCookie.Write(context, await credentials.Sessions.OpenAsync(user, cancellation));
        context.Response.Redirect(ticket.ReturnUri ?? "/");
    }

    // Whoever has a customer's name is a customer, whatever else the provider says: a mistake there must not open the fleet.
    private Grant? GrantOf(ClaimsPrincipal person)
    {
        var highest = person.FindAll(provider.RoleClaim).Select(claim => RoleNames.Find(claim.Value)).Max();
        var customers = person.FindAll(provider.CustomerClaim).Select(claim => claim.Value).Where(name => name.Length > 0).ToList();
        try
        {
            return (highest, customers) switch
            {
                ({ } role, []) => Grant.Of(role, null),
                (not null, [var customer]) => Grant.Of(Role.Customer, customer),
                _ => null,
            };
        }
        catch (BadInputException)
        {
            return null;
        }
    }

    /// <param name="code">The dashboard has words for each. The cause itself is for the log.</param>
    private void Fail(HttpContext context, string code, string cause)
    {
        if (_logLines.TryTake(true) == TimeSpan.Zero)
        {
            LogFailed(provider.Authority, Quoted.Start(cause, LongestCause, ' '));
        }

        context.Response.Redirect($"/#provider={code}");
    }

    [LoggerMessage(LogLevel.Warning, "A sign-in at {Provider} did not succeed. {Cause}")]
    private partial void LogFailed(Uri provider, string cause);
}

using System.Net.Security;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.HttpOverrides;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Https;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Reefer.Cloud.Core;
using Reefer.Cloud.Core.Access;
using Reefer.Cloud.Server.Http.Admin;
using Reefer.Cloud.Server.Http.Customers;
using Reefer.Cloud.Server.Limits;

namespace Reefer.Cloud.Server.Http.Access;

/// <summary>Puts together all that decides who gets in over HTTP, and what each may see and do.</summary>
internal sealed class HttpAccess(ServerOptions options, IStore store, Credentials credentials) : IDisposable
{
    private readonly Guesses _guesses = new(options.Access.WallClock);
    private readonly RequestPace _pace = new(options.Access.WallClock);
    private readonly PasswordChecks _passwords = new(credentials, options.Access.WallClock);
    private readonly ProviderSignIn? _provider =
        options.Access.Oidc is { } oidc ? new(oidc, credentials, options.Loggers.CreateLogger<ProviderSignIn>()) : null;

    public void Secure(ListenOptions port)
    {
        if (options.Access.Https is { } identity)
        {
            port.UseHttps(new TlsHandshakeCallbackOptions
            {
                OnConnection = _ => ValueTask.FromResult(new SslServerAuthenticationOptions { ServerCertificateContext = identity }),
            });
        }
    }

    public void AddServices(IServiceCollection services)
    {
        services.AddSingleton<MatcherPolicy, CustomerRouting>();
        _provider?.AddTo(services, store.Records);
    }

    /// <summary>The caller is known before routing, which needs to tell customers from others.</summary>
    public void UseGuardedRouting(WebApplication app)
    {
        // With no proxy on its lists, the middleware would believe everybody.
        if (options.Access.Proxies.Count > 0)
        {
            var forwarded = new ForwardedHeadersOptions
            {
                ForwardedHeaders = ForwardedHeaders.XForwardedFor | ForwardedHeaders.XForwardedProto,
                ForwardLimit = null,
            };
            forwarded.KnownProxies.Clear();
            forwarded.KnownIPNetworks.Clear();
            options.Access.Proxies.ToList().ForEach(forwarded.KnownIPNetworks.Add);
            app.UseForwardedHeaders(forwarded);
        }

        if (_provider is not null)
        {
            app.UseAuthentication();
        }

        var guard = new Guard(credentials, _guesses, _pace);
        app.Use(guard.IdentifyAsync);
        app.UseRouting();
        app.Use(guard.AuthorizeAsync);
        app.Use(new AuditedRequests(credentials.Audit).RecordAsync);
    }

    public void Map(IEndpointRouteBuilder app)
    {
        var open = app.MapGroup("").WithTags("Sign-in").AllowAnonymous();
        new SessionRoutes(credentials, _passwords, _guesses, _pace, _provider).Map(open);
        new AccountRoutes(credentials, _passwords).Map(app.MapGroup("/api/v1").WithTags("Sign-in"));

        var admin = app.MapGroup("/api/v1").WithTags("Administration").WithMetadata(new LeastRole(Role.Admin));
        new DeviceRoutes(credentials.Devices).Map(admin);
        new UserRoutes(credentials.Users).Map(admin);
        new TokenRoutes(credentials.Tokens).Map(admin);
        new AuditRoutes(credentials.Audit).Map(admin);
        new CustomerRoutes(store, options.Clock, options.Access.WallClock).Map(app.MapGroup("/api/v1"));
    }

    public void Dispose() => _passwords.Dispose();
}

using System.Net;
using System.Net.Sockets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Reefer.Cloud.Core;
using Reefer.Cloud.Core.Access;
using Reefer.Cloud.Server.Dashboard;
using Reefer.Cloud.Server.Http.Access;
using Reefer.Cloud.Server.Http.Alerts;
using Reefer.Cloud.Server.Http.Dcsa;
using Reefer.Cloud.Server.Http.Exports;
using Reefer.Cloud.Server.Http.Maintenance;
using Reefer.Cloud.Server.Monitoring;
using Reefer.Cloud.Server.Work;
using Reefer.Models.Profiles;
using Reefer.Telemetry;

namespace Reefer.Cloud.Server.Http;

/// <summary>The HTTP side of the server. It reads no settings file and no environment variable, and leaves signals to its caller.</summary>
internal sealed class HttpHost : IAsyncDisposable
{
    private readonly WebApplication _app;
    private readonly IPEndPoint _listen;
    private readonly HttpAccess _access;
    private readonly FileRoutes _files;

    // Apart from the reports' turns, so that a long report does not hold up every container's page.
    private readonly HeavyWork _tallies = new(2, "sums of energy");

    public HttpHost(
        ServerOptions options, IStore store, Credentials credentials, Dispatcher dispatcher, ShoreMetrics metrics, PrometheusPage page)
    {
        _listen = new IPEndPoint(options.Listen, options.Port);
        _access = new HttpAccess(options, store, credentials);
        _app = Build(_listen, _access);
        _app.Use(new DcsaForm(options.Clock).ApplyAsync);
        _app.Use(new Problems(metrics, options.Loggers.CreateLogger<Problems>()).CatchAsync);
        _access.UseGuardedRouting(_app);

        var server = _app.MapGroup("").WithTags("Server").AllowAnonymous();
        var health = new HealthChecks(store, dispatcher, options.Clock, options.Loggers.CreateLogger<HealthChecks>());
        server.MapMethods("/healthz", [HttpMethods.Get, HttpMethods.Head], health.AnswerAsync)
            .WithSummary("200 while store, broker and clock are in order; else 503, with a line for each that is not.");
        server.MapMethods("/livez", [HttpMethods.Get, HttpMethods.Head], () => "ok\n").WithSummary("200 while the process answers.");
        server.MapGet("/metrics", () => Results.Text(page.Text(), PrometheusPage.ContentType)).WithSummary("Metrics for Prometheus.");
        _app.MapOpenApi().AllowAnonymous();
        _access.Map(_app);
        new FleetRoutes(store, options.Clock).Map(_app.MapGroup("/api/v1").WithTags("Fleet"));
        new ContainerRoutes(store, dispatcher, options.Clock).Map(_app.MapGroup("/api/v1").WithTags("Container"));
        new SteeringRoutes(store, _tallies, options).Map(_app.MapGroup("/api/v1").WithTags("Container"));
        new AlertRoutes(store, dispatcher.Handlers.Alerting).Map(_app);
        new TripRoutes(store, dispatcher).Map(_app.MapGroup("/api/v1").WithTags("Trips"));
        new RolloutRoutes(store, options.Clock, options.Profile.Mark()).Map(_app.MapGroup("/api/v1").WithTags("Tuning"));
        new JobRoutes(store, options.Clock).Map(_app.MapGroup("/api/v1").WithTags("Maintenance"));
        new InspectionRoutes(store, options.Clock).Map(_app.MapGroup("/api/v1").WithTags("Inspections"));
        _files = new FileRoutes(store, dispatcher, options);
        _files.Map(_app);
        _app.MapDashboard();
    }

    public IEnumerable<Endpoint> Endpoints => _app.Services.GetRequiredService<EndpointDataSource>().Endpoints;

    /// <returns>The address that it listens on.</returns>
    /// <exception cref="BadInputException">The address cannot be listened on.</exception>
    public async Task<Uri> StartAsync(CancellationToken cancellation)
    {
        try
        {
            await _app.StartAsync(cancellation);
            return new Uri(_app.Urls.Single());
        }
        catch (Exception problem) when (problem.GetBaseException() is SocketException cause)
        {
            throw ListenProblem.Of(cause, _listen, "HTTP", "--port");
        }
    }

    public async ValueTask DisposeAsync()
    {
        await _app.StopAsync();
        await _app.DisposeAsync();
        _access.Dispose();
        _files.Dispose();
        _tallies.Dispose();
    }

    private static WebApplication Build(IPEndPoint listen, HttpAccess access)
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions
        {
            ApplicationName = typeof(HttpHost).Assembly.GetName().Name,
            ContentRootPath = AppContext.BaseDirectory,
            EnvironmentName = Environments.Production,
        });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.AddServerHeader = false;
            kestrel.Limits.MaxRequestBodySize = JsonBody.MostBytes;
            kestrel.Listen(listen, access.Secure);
        });
        access.AddServices(builder.Services);
        builder.Services
            .AddSingleton<IHostLifetime, CallersLifetime>()
            .Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(3))
            .AddRouting()
            .ConfigureHttpJsonOptions(json => Json.Configure(json.SerializerOptions))
            .AddOpenApi(ApiDescription.Configure);
        return builder.Build();
    }

    private sealed class CallersLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}

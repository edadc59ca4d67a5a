using System.Net;
using System.Net.Sockets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Reefer.Telemetry;

namespace Reefer.Edge.Panel;

/// <summary>Serves the panel, which only shows. It reads no settings file and no environment variable, and takes no signal.</summary>
internal sealed partial class PanelHost : IAsyncDisposable
{
    private const int MostConnections = 32;
    private const string RefreshS = "30";

    private readonly WebApplication _app;

    private PanelHost(IPEndPoint listen, Func<UnitStatus> status)
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions
        {
            ApplicationName = typeof(PanelHost).Assembly.GetName().Name,
            ContentRootPath = AppContext.BaseDirectory,
            EnvironmentName = Environments.Production,
        });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.AddServerHeader = false;
            (kestrel.Limits.MaxRequestBodySize, kestrel.Limits.MaxConcurrentConnections) = (0, MostConnections);
            kestrel.Listen(listen);
        });
        builder.Services
            .AddSingleton<IHostLifetime, CallersLifetime>()
            .Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(1));
        _app = builder.Build();
        _app.Run(context => Answer(context, status).ExecuteAsync(context));
    }

    public Uri Address => new(_app.Urls.Single());

    /// <summary>Null, and logged, when it cannot listen: a network that is not up must not keep control from starting.</summary>
    public static async Task<PanelHost?> TryStartAsync(IPEndPoint listen, Func<UnitStatus> status, ILogger logger)
    {
        var host = new PanelHost(listen, status);
        try
        {
            await host._app.StartAsync(CancellationToken.None);
        }
        catch (Exception problem) when (problem.GetBaseException() is SocketException cause)
        {
            await host.DisposeAsync();
            LogCannotListen(logger, listen, cause.Message);
            return null;
        }

        var address = host.Address;
        LogListening(logger, address);
        return host;
    }

    public async ValueTask DisposeAsync()
    {
        await _app.StopAsync();
        await _app.DisposeAsync();
    }

    private static IResult Answer(HttpContext context, Func<UnitStatus> status)
    {
        var (request, headers) = (context.Request, context.Response.Headers);
        headers.ContentSecurityPolicy = "default-src 'none'; style-src 'self'; frame-ancestors 'none'";
        (headers.XContentTypeOptions, headers.CacheControl, headers.Allow) = ("nosniff", "no-store", "GET, HEAD");

        // Otherwise a web page could read the panel through its visitor's browser, by pointing a name of its own at this address.
        if (request.Host.Host is var name && !IPAddress.TryParse(name, out _) && name != "localhost"
            && !name.EndsWith(".local", StringComparison.OrdinalIgnoreCase))
        {
            return Results.Text("Open the panel by its IP address.\n", statusCode: StatusCodes.Status421MisdirectedRequest);
        }

        if (!HttpMethods.IsGet(request.Method) && !HttpMethods.IsHead(request.Method))
        {
            return Results.Text("The panel changes nothing.\n", statusCode: StatusCodes.Status405MethodNotAllowed);
        }

        switch (request.Path.Value)
        {
            case "/":
                headers["Refresh"] = RefreshS;
                return Results.Text(PanelPage.Of(status()), "text/html; charset=utf-8");
            case "/status.json":
                return Results.Json(status(), Json.Options);
            case "/panel.css":
                return Results.Stream(typeof(PanelHost).Assembly.GetManifestResourceStream("panel.css")!, "text/css");
            default:
                return Results.Text("The panel is at / and /status.json.\n", statusCode: StatusCodes.Status404NotFound);
        }
    }

    [LoggerMessage(LogLevel.Information, "The panel is at {Address}")]
    private static partial void LogListening(ILogger logger, Uri address);

    [LoggerMessage(LogLevel.Error, "The panel cannot listen on {Listen}: {Cause}. Control goes on. Change panel.listen or panel.port.")]
    private static partial void LogCannotListen(ILogger logger, IPEndPoint listen, string cause);

    private sealed class CallersLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}

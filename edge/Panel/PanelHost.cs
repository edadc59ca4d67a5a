using System.Net;
using System.Net.Sockets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Reefer.Edge.Panel.History;
using Reefer.Edge.Panel.Pins;
using Reefer.Telemetry;

namespace Reefer.Edge.Panel;

/// <summary>Serves the panel. It reads no settings file and no environment variable, and takes no signal.</summary>
internal sealed partial class PanelHost : IAsyncDisposable
{
    private const int MostConnections = 32, MostBodyBytes = 1024;
    private const string RefreshS = "30";

    private readonly WebApplication _app;
    private readonly Agent _agent;
    private readonly PanelChanges? _changes;
    private readonly SampleDownload? _download;

    private PanelHost(PanelOptions options, Agent agent, TimeProvider clock)
    {
        _agent = agent;
        _download = agent.History is { } history ? new SampleDownload(history, agent.Status) : null;
        _changes = options.Pin is { } pin
            ? new PanelChanges(agent, new PinGuard(pin, agent.Options.Outbox.Folder, clock, agent.TellPanelLocked))
            : null;
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions
        {
            ApplicationName = typeof(PanelHost).Assembly.GetName().Name,
            ContentRootPath = AppContext.BaseDirectory,
            EnvironmentName = Environments.Production,
        });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.AddServerHeader = false;
            (kestrel.Limits.MaxRequestBodySize, kestrel.Limits.MaxConcurrentConnections) = (MostBodyBytes, MostConnections);
            kestrel.Listen(options.Listen);
        });
        builder.Services
            .AddSingleton<IHostLifetime, CallersLifetime>()
            .Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(1));
        _app = builder.Build();
        _app.Run(async context => await (await AnswerAsync(context)).ExecuteAsync(context));
    }

    public Uri Address => new(_app.Urls.Single());

    /// <summary>Null, and logged, when it cannot listen: a network that is not up must not keep control from starting.</summary>
    public static async Task<PanelHost?> TryStartAsync(PanelOptions options, Agent agent, TimeProvider clock, ILogger logger)
    {
        var host = new PanelHost(options, agent, clock);
        try
        {
            await host._app.StartAsync(CancellationToken.None);
        }
        catch (Exception problem) when (problem.GetBaseException() is SocketException cause)
        {
            await host.DisposeAsync();
            LogCannotListen(logger, options.Listen, cause.Message);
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

    private async Task<IResult> AnswerAsync(HttpContext context)
    {
        var (request, headers) = (context.Request, context.Response.Headers);
        headers.ContentSecurityPolicy = "default-src 'none'; style-src 'self'; img-src data:; form-action 'self'; frame-ancestors 'none'";
        (headers.XContentTypeOptions, headers.CacheControl) = ("nosniff", "no-store");

        // Otherwise a web page could reach the panel through its visitor's browser, by pointing a name of its own at this address.
        if (request.Host.Host is var name && !IPAddress.TryParse(name, out _) && name != "localhost"
            && !name.EndsWith(".local", StringComparison.OrdinalIgnoreCase))
        {
            return Results.Text("Open the panel by its IP address.\n", statusCode: StatusCodes.Status421MisdirectedRequest);
        }

        var isChange = request.Path.Value is PanelChanges.SetpointPath or PanelChanges.SelfTestPath or PanelChanges.StopPath
            or ZonesPanel.Path;
        if (isChange && HttpMethods.IsPost(request.Method))
        {
            return _changes is null ? NoPin() : await _changes.AnswerAsync(context);
        }

        if (!HttpMethods.IsGet(request.Method) && !HttpMethods.IsHead(request.Method))
        {
            headers.Allow = isChange ? "GET, HEAD, POST" : "GET, HEAD";
            return Results.Text("Changes are made by the forms at /change.\n", statusCode: StatusCodes.Status405MethodNotAllowed);
        }

        switch (request.Path.Value)
        {
            case "/":
                headers["Refresh"] = $"{RefreshS}; url=/";
                var isAfterChange = request.QueryString.Value == PanelChanges.DoneQuery;
                return Results.Text(PanelPage.Of(_agent.Status(), takesChanges: _changes is not null, isAfterChange), Html.Type);
            case var path when path == "/change" || isChange:
                return _changes is null ? NoPin() : Results.Text(ChangePage.Of(_agent.Status()), Html.Type);
            case "/status.json":
                return Results.Json(_agent.Status(), Json.Options);
            case "/samples.csv" when _download is not null:
                return await _download.AnswerAsync(context);
            case "/panel.css":
                return Results.Stream(typeof(PanelHost).Assembly.GetManifestResourceStream("panel.css")!, "text/css");
            default:
                return Results.Text("The panel is at /, /status.json and /samples.csv.\n", statusCode: StatusCodes.Status404NotFound);
        }
    }

    private static IResult NoPin() =>
        Results.Text("The panel changes nothing until panel.pin_hash is configured.\n", statusCode: StatusCodes.Status403Forbidden);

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

using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Reefer.Cloud.Core.Notifications.Sending;
using Reefer.Cloud.Tests.Rig;

namespace Reefer.Cloud.Tests.Core.Alerts;

/// <summary>A webhook's receiver on loopback.</summary>
internal sealed class Receiver : IAsyncDisposable
{
    private readonly WebApplication _app = Loopback.NewApp();

    private Receiver() => _app.Run(AnswerAsync);

    public static SendingOptions Allowed { get; } = new() { Networks = WebhookNetworks.Parse("networks", "127.0.0.1/32") };

    public string Address => $"{_app.Urls.Single()}/hooks/s3cret";

    public ConcurrentQueue<Call> Calls { get; } = [];

    public Func<HttpContext, Task> Answer { get; set; } = Status(204);

    public static Func<HttpContext, Task> Status(int status) => context =>
    {
        (context.Response.StatusCode, context.Response.Headers.Location) = (status, "/elsewhere");
        return Task.CompletedTask;
    };

    public static async Task<Receiver> StartAsync()
    {
        var receiver = new Receiver();
        await receiver._app.StartAsync();
        return receiver;
    }

    public ValueTask DisposeAsync() => _app.DisposeAsync();

    private async Task AnswerAsync(HttpContext context)
    {
        using var body = new StreamReader(context.Request.Body);
        var headers = context.Request.Headers;
        Calls.Enqueue(
            new(headers["webhook-id"]!, headers["webhook-timestamp"]!, headers["webhook-signature"]!, await body.ReadToEndAsync()));
        await Answer(context);
    }

    internal sealed record Call(string Id, string Timestamp, string Signature, string Body)
    {
        /// <summary>As docs/alerts.md tells a receiver to check it.</summary>
        public bool IsSignedWith(string secret) => Signature == "v1," + Convert.ToBase64String(
            HMACSHA256.HashData(Convert.FromBase64String(secret["whsec_".Length..]), Encoding.UTF8.GetBytes($"{Id}.{Timestamp}.{Body}")));
    }
}

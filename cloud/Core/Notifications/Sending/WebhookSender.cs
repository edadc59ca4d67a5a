using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text.Json;
using Reefer.Cloud.Core.Notifications.Rules;
using Reefer.Telemetry;

namespace Reefer.Cloud.Core.Notifications.Sending;

/// <summary>Posts a signed message. It follows no redirect, uses no proxy, and reads nothing of the answer but its headers.</summary>
internal static class WebhookSender
{
    /// <exception cref="DeliveryException">The receiver has not taken it.</exception>
    public static async Task SendAsync(SendingOptions options, Destination destination, Delivery delivery, CancellationToken cancellation)
    {
        var (url, notice) = (new Uri(destination.Address), delivery.Notice);
        var type = notice.Event == NoticeEvent.Test ? "test" : $"alert.{notice.Event.ToString().ToLowerInvariant()}";
        var body = JsonSerializer.SerializeToUtf8Bytes(new Payload(type, notice.Time, notice), Json.Options);
        var timestamp = options.NetworkClock.GetUtcNow().ToUnixTimeSeconds().ToString(CultureInfo.InvariantCulture);
        using var request = new HttpRequestMessage(HttpMethod.Post, url) { Content = new ByteArrayContent(body) };
        request.Content.Headers.ContentType = new("application/json");
        request.Headers.Add("User-Agent", "ReeferTwin");
        request.Headers.Add("webhook-id", delivery.Id);
        request.Headers.Add("webhook-timestamp", timestamp);
        request.Headers.Add("webhook-signature", WebhookSignature.Of(destination.Secret!, delivery.Id, timestamp, body));

        using var client = new HttpMessageInvoker(new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            UseProxy = false,
            UseCookies = false,
            MaxResponseDrainSize = 0,
            SslOptions = { RemoteCertificateValidationCallback = options.Believes },
            ConnectCallback = (_, stop) => ConnectAsync(options, url, stop),
        });
        try
        {
            using var response = await client.SendAsync(request, cancellation);
            Check(response);
        }
        catch (HttpRequestException problem)
        {
            throw problem.InnerException as DeliveryException ?? new($"{url.Host}: {problem.GetBaseException().Message}", problem);
        }
    }

    private static void Check(HttpResponseMessage response)
    {
        var status = (int)response.StatusCode;
        if (!response.IsSuccessStatusCode)
        {
            // A wrong secret, or a route that is being deployed, can be put right while the message waits.
            throw new DeliveryException($"It answered with status {status}.{(status / 100 == 3 ? " Redirects are not followed." : "")}")
            {
                IsFinal = response.StatusCode is HttpStatusCode.Gone or HttpStatusCode.RequestEntityTooLarge,
                RetryAfter = response.Headers.RetryAfter?.Delta,
            };
        }
    }

    // The address that is checked is the one that is connected to, so a name cannot be made to point elsewhere in between.
    private static async ValueTask<Stream> ConnectAsync(SendingOptions options, Uri url, CancellationToken cancellation)
    {
        var addresses = IPAddress.TryParse(url.IdnHost, out var literal) ? [literal] : await options.Resolve(url.IdnHost, cancellation);
        var problems = addresses.ToLookup(address => options.Networks.Problem(address, url.Scheme == Uri.UriSchemeHttps));
        if (!problems.Contains(null))
        {
            throw new DeliveryException(problems.FirstOrDefault()?.Key ?? $"{url.Host} has no address.");
        }

        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        try
        {
            await socket.ConnectAsync([.. problems[null]], url.Port, cancellation);
            return new NetworkStream(socket, ownsSocket: true);
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }

    private sealed record Payload(string Type, DateTimeOffset Timestamp, Notice Data);
}

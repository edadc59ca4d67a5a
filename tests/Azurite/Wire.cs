using System.Net;
using System.Text;
using System.Text.RegularExpressions;

namespace Reefer.Tests.Azurite;

/// <summary>Between a client and Azurite. It counts requests, and does what the real service may do and Azurite never does.</summary>
internal sealed partial class Wire() : DelegatingHandler(new SocketsHttpHandler { UseProxy = false })
{
    private const string NotBegun = "notbegun";

    private int _requests, _queueRequests, _writes;

    /// <summary>To tables and queues.</summary>
    public int Requests => _requests;

    public int QueueRequests => _queueRequests;

    public int Writes => _writes;

    /// <summary>Every query first gives an empty page with a continuation token, and then pages of at most three rows.</summary>
    public bool IsAwkward { get; init; }

    /// <summary>Writes fail from the one with this count on, as if the client had died.</summary>
    public int FailsFromWrite { get; set; } = int.MaxValue;

    protected override async Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, CancellationToken cancellationToken)
    {
        var address = request.RequestUri!.AbsoluteUri;
        Interlocked.Increment(ref _requests);
        Interlocked.Add(ref _queueRequests, request.RequestUri.AbsolutePath.Contains("/messages", StringComparison.Ordinal) ? 1 : 0);
        if (request.Method != HttpMethod.Get && Interlocked.Increment(ref _writes) >= FailsFromWrite)
        {
            throw new HttpRequestException("The wire is cut.");
        }

        if (IsAwkward && address.Contains("filter=", StringComparison.Ordinal))
        {
            if (!address.Contains("NextPartitionKey", StringComparison.Ordinal))
            {
                return new(HttpStatusCode.OK)
                {
                    Content = new StringContent("""{"value":[]}""", Encoding.UTF8, "application/json"),
                    Headers = { { "x-ms-continuation-NextPartitionKey", NotBegun }, { "x-ms-continuation-NextRowKey", NotBegun } },
                };
            }

            request.RequestUri = new(LargePage().Replace(NotBegunKeys().Replace(address, ""), "top=3"));
        }

        return await base.SendAsync(request, cancellationToken);
    }

    [GeneratedRegex($"&Next(Partition|Row)Key={NotBegun}")]
    private static partial Regex NotBegunKeys();

    [GeneratedRegex(@"top=(\d\d+|[4-9])")]
    private static partial Regex LargePage();
}

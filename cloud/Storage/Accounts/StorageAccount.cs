using Azure;
using Azure.Core;
using Azure.Core.Pipeline;
using Azure.Data.Tables;
using Azure.Identity;
using Azure.Storage.Queues;
using Reefer.Telemetry;

namespace Reefer.Cloud.Storage.Accounts;

/// <summary>An Azure storage account, and how to sign in to it. Nothing is contacted until a client makes a request.</summary>
internal sealed record StorageAccount
{
    public const string Variable = "REEFER_STORE", UsualPrefix = "reefer";

    private const int LongestConnection = 4096;
    private const string Forms =
        "Give a storage account's connection string, or https://ACCOUNT.table.core.windows.net to sign in with a managed identity.";

    private readonly string? _connection;
    private readonly TokenCredential? _identity;
    private readonly Uri _tables;

    private StorageAccount(Uri tables, string? connection, TokenCredential? identity) =>
        (_tables, _connection, _identity) = (tables, connection, identity);

    /// <summary>Begins the name of each table and queue.</summary>
    public string Prefix { get; init; } = UsualPrefix;

    /// <summary>Carries every request. Null for the library's own.</summary>
    public HttpPipelineTransport? Transport { get; init; }

    public int Retries { get; init; } = 3;

    /// <param name="identity">For a URL. Null is the host's managed identity.</param>
    /// <exception cref="BadInputException">It is neither form. The message does not repeat it, as it may hold a key.</exception>
    public static StorageAccount Parse(string text, TokenCredential? identity = null)
    {
        if (text.Length > LongestConnection)
        {
            throw new BadInputException($"The store's connection is over {LongestConnection} characters long. {Forms}");
        }

        if (Uri.TryCreate(text, UriKind.Absolute, out var url))
        {
            return url is { Scheme: "https", PathAndQuery: "/", UserInfo: "" } && url.Host.Split('.') is [_, "table", _, ..]
                ? new(url, null, identity ?? ManagedIdentity.Create())
                : throw new BadInputException($"The store's URL is not that of an account's tables. {Forms}");
        }

        try
        {
            return new(new TableServiceClient(text).Uri, text, null);
        }
        catch (Exception problem)
            when (problem is ArgumentException or FormatException or InvalidOperationException or KeyNotFoundException)
        {
            throw new BadInputException($"The store's connection cannot be read. {Forms}");
        }
    }

    public TableClient Table(string name)
    {
        var options = Configure(new TableClientOptions());
        return _identity is null ? new(_connection, Prefix + name, options) : new(_tables, Prefix + name, _identity, options);
    }

    /// <summary>Its messages are in base 64, as Event Grid writes them and the Functions host reads them.</summary>
    /// <exception cref="BadInputException">The connection string has no queue endpoint.</exception>
    public QueueClient Queue(string name, QueueMessageEncoding encoding = QueueMessageEncoding.Base64)
    {
        var options = Configure(new QueueClientOptions { MessageEncoding = encoding });
        try
        {
            var host = _tables.Host.Replace(".table.", ".queue.", StringComparison.Ordinal);
            return _identity is null
                ? new(_connection, $"{Prefix}-{name}", options)
                : new(new UriBuilder(_tables) { Host = host, Path = $"{Prefix}-{name}" }.Uri, _identity, options);
        }
        catch (Exception problem) when (problem is ArgumentException or FormatException)
        {
            throw new BadInputException($"The connection string of {this} names no queues. Add its QueueEndpoint.");
        }
    }

    /// <summary>Runs a job whose failure a person is waiting to read.</summary>
    /// <exception cref="BadInputException">The account cannot be reached, or refuses.</exception>
    public async Task<T> ExplainingAsync<T>(Func<Task<T>> job)
    {
        try
        {
            return await job();
        }
        catch (Exception problem) when (problem is RequestFailedException or AuthenticationFailedException
            or AggregateException { InnerException: RequestFailedException or TaskCanceledException })
        {
            var cause = problem switch
            {
                AuthenticationFailedException => "No managed identity answered. Outside Azure, give a connection string.",
                RequestFailedException { Status: 401 or 403 } refusal =>
                    $"It refused the sign-in ({refusal.ErrorCode}). Check the key, or the identity's roles.",
                RequestFailedException { Status: > 0 } refusal => $"It answered {refusal.Status} {refusal.ErrorCode}.",
                _ => $"It does not answer: {(problem.InnerException ?? problem).Message.TrimEnd('.')}. Check the address.",
            };
            throw new BadInputException($"{this} cannot be used. {cause}", problem);
        }
    }

    /// <summary>Without a key or a signature.</summary>
    public override string ToString() => _tables.GetLeftPart(UriPartial.Path).TrimEnd('/');

    private T Configure<T>(T options)
        where T : ClientOptions
    {
        (options.Retry.MaxRetries, options.Retry.Delay) = (Retries, TimeSpan.FromMilliseconds(200));
        options.Retry.NetworkTimeout = TimeSpan.FromSeconds(30);
        options.Diagnostics.IsLoggingEnabled = false;
        options.Transport = Transport ?? options.Transport;
        return options;
    }
}

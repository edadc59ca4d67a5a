using System.Globalization;
using System.Net;
using Polly;
using Polly.Retry;
using Polly.Timeout;
using Reefer.Telemetry;

namespace Reefer.Cloud.Core.Forecasts.Weather;

/// <summary>
/// Asks Open-Meteo for the air over grid cells. The key travels in the address, so no failure's own text leaves this class.
/// </summary>
internal sealed class OpenMeteo(WeatherService service, CallBudget budget, TimeProvider clock)
{
    /// <summary>In one request, which keeps its address under 2,000 characters.</summary>
    public const int MostCells = 50;

    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(10), PauseAfterFailure = TimeSpan.FromMinutes(5);

    private const int MostReplyBytes = 4 << 20;

    // A redirect would carry positions and key to a host that nobody configured.
    private static readonly HttpClient Http = new(new SocketsHttpHandler
    {
        AllowAutoRedirect = false,
        UseCookies = false,
        AutomaticDecompression = DecompressionMethods.All,
        PooledConnectionLifetime = TimeSpan.FromMinutes(10),
    })
    {
        MaxResponseContentBufferSize = MostReplyBytes,
        Timeout = Timeout.InfiniteTimeSpan,
    };

    private readonly ResiliencePipeline _tries = new ResiliencePipelineBuilder { TimeProvider = service.NetworkClock }
        .AddRetry(new RetryStrategyOptions
        {
            ShouldHandle = new PredicateBuilder().Handle<WeatherException>(failure => failure.MayPass),
            MaxRetryAttempts = 2,
            Delay = service.RetryDelay,
            BackoffType = DelayBackoffType.Exponential,
            UseJitter = true,
        })
        .Build();

    private readonly ResiliencePipeline _timeout =
        new ResiliencePipelineBuilder { TimeProvider = service.NetworkClock }.AddTimeout(Patience).Build();

    /// <param name="cells">Up to <see cref="MostCells"/>, for which the budget has been taken. Each further try takes it again.</param>
    /// <exception cref="WeatherException">No try gave a forecast.</exception>
    public async Task<IReadOnlyList<CellWeather>> FetchAsync(IReadOnlyList<GridCell> cells, CancellationToken cancellation)
    {
        WeatherException? last = null;
        return await _tries.ExecuteAsync(
            async token =>
            {
                if (last is not null && (await budget.TakeAsync(cells.Count, token)).Calls < cells.Count)
                {
                    throw new WeatherException(last.Message, last.Until);
                }

                try
                {
                    return await TryAsync(cells, token);
                }
                catch (WeatherException failure)
                {
                    last = failure;
                    throw;
                }
            },
            cancellation);
    }

    private static string Join(IEnumerable<double> degrees) =>
        string.Join(',', degrees.Select(value => value.ToString(CultureInfo.InvariantCulture)));

    private async Task<IReadOnlyList<CellWeather>> TryAsync(IReadOnlyList<GridCell> cells, CancellationToken cancellation)
    {
        // Yesterday is for comparing with the unit's sensor. Five days still cover two when the cell is two days old.
        var address = new Uri(
            $"{service.Address.AbsoluteUri}?latitude={Join(cells.Select(cell => cell.Latitude))}"
            + $"&longitude={Join(cells.Select(cell => cell.Longitude))}&hourly={OpenMeteoReply.Variable}"
            + "&past_days=1&forecast_days=5&timeformat=unixtime&cell_selection=nearest"
            + (service.Key is null ? "" : $"&apikey={Uri.EscapeDataString(service.Key)}"));
        try
        {
            using var reply = await _timeout.ExecuteAsync(async token => await Http.GetAsync(address, token), cancellation);
            var body = await reply.Content.ReadAsByteArrayAsync(cancellation);
            return reply.StatusCode == HttpStatusCode.OK
                ? OpenMeteoReply.Read(body, cells.Count, clock.GetUtcNow())
                : throw Refusal(reply, OpenMeteoReply.Reason(body));
        }
        catch (TimeoutRejectedException)
        {
            throw Failure($"It did not answer within {Patience.TotalSeconds} seconds.", mayPass: true);
        }
        catch (HttpRequestException problem)
        {
            throw problem.HttpRequestError == HttpRequestError.ConfigurationLimitExceeded
                ? Failure($"Its reply is over {MostReplyBytes >> 20} MB.", mayPass: false)
                : Failure($"The connection failed ({problem.HttpRequestError}).", mayPass: true);
        }
        catch (InvalidDataException problem)
        {
            throw Failure(problem.Message, mayPass: false);
        }
    }

    private WeatherException Failure(string what, bool mayPass) => new(what, clock.GetUtcNow() + PauseAfterFailure) { MayPass = mayPass };

    private WeatherException Refusal(HttpResponseMessage reply, string reason)
    {
        // The service repeats a key that it does not know.
        if (service.Key is { } key)
        {
            reason = reason.Replace(key, "…", StringComparison.OrdinalIgnoreCase)
                .Replace(Uri.EscapeDataString(key), "…", StringComparison.OrdinalIgnoreCase);
        }

        var what = $"It answered {(int)reply.StatusCode}{(reason.Length > 0 ? $": {Quoted.Text(reason)}" : ".")}";
        return reply.StatusCode == HttpStatusCode.TooManyRequests
            ? new WeatherException(what, Reopening(reply, reason))
            : Failure(what, mayPass: (int)reply.StatusCode is >= 500 or 408);
    }

    // It names the limit in words, and clears that count within a minute of the full hour, or of midnight UTC.
    private DateTimeOffset Reopening(HttpResponseMessage reply, string reason)
    {
        var now = clock.GetUtcNow();
        var midnight = new DateTimeOffset(now.UtcDateTime.Date, TimeSpan.Zero);
        var nextHour = midnight.AddHours(now.UtcDateTime.Hour + 1);
        var wait = reply.Headers.RetryAfter?.Delta ?? (reply.Headers.RetryAfter?.Date - now) ?? (
            reason.StartsWith("Daily", StringComparison.OrdinalIgnoreCase) ? midnight.AddDays(1).AddMinutes(1) - now
            : reason.StartsWith("Hourly", StringComparison.OrdinalIgnoreCase) ? nextHour.AddMinutes(1) - now
            : TimeSpan.Zero);
        return now.AddMinutes(Math.Clamp(wait.TotalMinutes, 1, (24 * 60) + 1));
    }
}

/// <summary>The weather service gave no forecast. The message is fit for a log.</summary>
/// <param name="until">It is not to be asked again before this time.</param>
internal sealed class WeatherException(string message, DateTimeOffset until) : Exception(message)
{
    public DateTimeOffset Until => until;

    /// <summary>Whether another try at once may succeed.</summary>
    public bool MayPass { get; init; }
}

using System.Globalization;
using Microsoft.AspNetCore.Http;
using Reefer.Telemetry.Files;
using Reefer.Telemetry.Samples;

namespace Reefer.Edge.Panel.History;

/// <summary>Answers <c>/samples.csv</c>. It makes one file at a time, as the gateway's processor is for control.</summary>
internal sealed class SampleDownload(SampleHistory history, Func<UnitStatus> status)
{
    private const int MostDays = 366;

    private int _isBusy;

    public async Task<IResult> AnswerAsync(HttpContext context)
    {
        var days = 0;
        if (context.Request.Query.TryGetValue("days", out var asked)
            && !(int.TryParse(asked, NumberStyles.None, CultureInfo.InvariantCulture, out days) && days is >= 1 and <= MostDays))
        {
            var problem = $"days is a whole number from 1 to {MostDays}. Leave it out for all.\n";
            return Results.Text(problem, statusCode: StatusCodes.Status400BadRequest);
        }

        if (Interlocked.Exchange(ref _isBusy, 1) == 1)
        {
            return Results.Text("Another download is under way. Try again soon.\n", statusCode: StatusCodes.Status429TooManyRequests);
        }

        try
        {
            var unit = status();
            context.Response.ContentType = "text/csv; charset=utf-8";
            context.Response.Headers.ContentDisposition =
                FormattableString.Invariant($"attachment; filename=\"{unit.Container}-{unit.Time.UtcDateTime:yyyyMMdd-HHmm}.csv\"");
            if (!HttpMethods.IsHead(context.Request.Method))
            {
                await WriteAsync(context.Response, unit.Container, days > 0 ? unit.Time.AddDays(-days) : default, context.RequestAborted);
            }

            return Results.Empty;
        }
        finally
        {
            Volatile.Write(ref _isBusy, 0);
        }
    }

    private async Task WriteAsync(HttpResponse response, string container, DateTimeOffset after, CancellationToken cancellation)
    {
        using var text = new StringWriter(CultureInfo.InvariantCulture);
        var isContainer = status().Latest is not { IsOfOtherKind: true };
        using var csv = new SampleCsvWriter(text, container, isContainer ? Zone.Others : Enum.GetValues<Channel>());
        DateTimeOffset? last = null;
        foreach (var samples in history.Read())
        {
            // An agent that is restarted on the minute takes that minute's sample twice.
            foreach (var sample in samples.Where(sample => sample.Time > after && sample.Time != last))
            {
                last = sample.Time;
                csv.Write(sample);
            }

            await response.WriteAsync(text.ToString(), cancellation);
            text.GetStringBuilder().Clear();
        }
    }
}

using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Net.Http.Headers;

namespace Reefer.Cloud.Server.Http.Exports;

/// <summary>Answers that a browser saves as a file.</summary>
internal static class Download
{
    public const string PdfType = "application/pdf", CsvType = "text/csv";

    private const int CharactersAtOnce = 1 << 15;

    public static RouteHandlerBuilder Gives(this RouteHandlerBuilder route, string type) => route.Produces<Stream>(contentType: type);

    public static IResult Pdf(string name, Action<Stream> write)
    {
        using var pdf = new MemoryStream();
        write(pdf);
        return Results.Bytes(pdf.ToArray(), PdfType, $"{name}.pdf");
    }

    /// <summary>
    /// Sends the rows as they come. A failure before the first piece is a problem like any other; a later one breaks the connection, so
    /// that half a file cannot pass for a whole one.
    /// </summary>
    /// <param name="begin">Writes the header, and gives what writes a row.</param>
    public static async Task CsvAsync<T>(HttpResponse response, string name, IAsyncEnumerable<T> rows, Func<TextWriter, Action<T>> begin)
    {
        await using var text = new StringWriter();
        var (held, write) = (text.GetStringBuilder(), begin(text));
        async Task SendAsync()
        {
            if (!response.HasStarted)
            {
                response.ContentType = $"{CsvType}; charset=utf-8";
                response.Headers.ContentDisposition =
                    new ContentDispositionHeaderValue("attachment") { FileName = $"{name}.csv" }.ToString();
            }

            await response.WriteAsync(held.ToString(), Encoding.UTF8, response.HttpContext.RequestAborted);
            held.Clear();
        }

        await foreach (var row in rows)
        {
            write(row);
            await (held.Length >= CharactersAtOnce ? SendAsync() : Task.CompletedTask);
        }

        await SendAsync();
    }
}

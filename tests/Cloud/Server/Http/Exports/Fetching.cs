using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using Reefer.Cloud.Tests.Rig;
using UglyToad.PdfPig;

namespace Reefer.Cloud.Tests.Server.Http.Exports;

internal static class Fetching
{
    public const string Customer = "Example Fruit";

    public static Task<HttpClient> CustomerAsync(this Shore shore) => shore.CustomerAsync(Customer);

    /// <summary>Its words, with one space between them.</summary>
    public static async Task<string> PdfTextAsync(this HttpResponseMessage response)
    {
        Assert.Equal("application/pdf", response.Content.Headers.ContentType?.MediaType);
        using var pdf = PdfDocument.Open(await response.Content.ReadAsByteArrayAsync());
        return string.Join(' ', pdf.GetPages().SelectMany(page => page.GetWords()).Select(word => word.Text));
    }

    public static async Task<JsonElement> JsonAsync(this HttpResponseMessage response, HttpStatusCode status = HttpStatusCode.OK)
    {
        var body = await response.Content.ReadFromJsonAsync<JsonElement>();
        Assert.True(response.StatusCode == status, $"{response.StatusCode}: {body}");
        return body;
    }

    /// <summary>The values of some keys, as one text.</summary>
    public static string Of(this JsonElement json, params string[] keys) => string.Join(' ', keys.Select(key => json.GetProperty(key)));
}

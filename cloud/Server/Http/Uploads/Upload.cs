using System.Text;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.Primitives;
using Microsoft.Net.Http.Headers;
using Reefer.Telemetry;

namespace Reefer.Cloud.Server.Http.Uploads;

/// <summary>
/// A file and its options as a request brings them: as a form, or as the bare body with a query. The file goes to the temporary folder,
/// since the reader looks at it more than once, and is deleted with this.
/// </summary>
internal sealed class Upload : IAsyncDisposable
{
    /// <summary>A year of minutes with every channel takes about 90 MB as CSV.</summary>
    public const long MostBytes = 500_000_000;

    public const string FilePart = "file", NameField = "name";

    private const int MostFields = 1100, MostFieldBytes = 1000, FormBytes = 2_000_000, LongestName = 120;

    private readonly FileStream _copy = new(
        System.IO.Path.GetTempFileName(),
        FileMode.Open,
        FileAccess.Write,
        FileShare.ReadWrite | FileShare.Delete,
        0,
        FileOptions.DeleteOnClose | FileOptions.Asynchronous);

    private readonly Dictionary<string, StringValues> _fields;
    private readonly long _mostBytes;
    private string? _fileName;

    private Upload(IQueryCollection query, long mostBytes) => (_fields, _mostBytes) = (query.ToDictionary(), mostBytes);

    public string Path => _copy.Name;

    /// <summary>What the user calls the file, without the folder that some browsers send.</summary>
    public string Name => (One(NameField) ?? _fileName)?.Split('/', '\\')[^1].Trim() switch
    {
        null or "" => "upload",
        { Length: > LongestName } name => $"{name[..LongestName]}…",
        var name => name,
    };

    public IEnumerable<string> FieldNames => _fields.Keys;

    /// <exception cref="ProblemException">It is too large.</exception>
    /// <exception cref="BadInputException">The form is damaged, or has no file.</exception>
    public static async Task<Upload> ReceiveAsync(HttpRequest request, long mostBytes = MostBytes)
    {
        request.HttpContext.Features.Get<IHttpMaxRequestBodySizeFeature>()?.MaxRequestBodySize = mostBytes + FormBytes;
        var upload = new Upload(request.Query, mostBytes);
        try
        {
            await (request.ContentLength > mostBytes + FormBytes ? throw upload.TooLarge()
                : request.GetTypedHeaders().ContentType is { } type && type.MatchesMediaType("multipart/form-data")
                ? upload.ReadFormAsync(request, HeaderUtilities.RemoveQuotes(type.Boundary).ToString())
                : upload.CopyAsync(request.Body, request.HttpContext.RequestAborted));
            return upload;
        }
        catch
        {
            await upload.DisposeAsync();
            throw;
        }
    }

    /// <summary>Those that are not empty.</summary>
    public List<string> All(string field) =>
        [.. _fields.GetValueOrDefault(field).Select(text => $"{text}".Trim()).Where(text => text != "")];

    /// <exception cref="BadInputException">It is given more than once.</exception>
    public string? One(string field) => All(field) switch
    {
        [] => null,
        [var only] => only,
        _ => throw new BadInputException($"{field} is given more than once. Give one."),
    };

    public ValueTask DisposeAsync() => _copy.DisposeAsync();

    private async Task ReadFormAsync(HttpRequest request, string boundary)
    {
        const string WayOut = $"Send the file in one part named \"{FilePart}\", or as the whole body.";
        var (reader, stop) = (new MultipartReader(boundary, request.Body, 1 << 16), request.HttpContext.RequestAborted);
        var (files, fields, text) = (0, 0, new byte[MostFieldBytes + 1]);
        try
        {
            while (await reader.ReadNextSectionAsync(stop) is { } section)
            {
                var part = section.GetContentDispositionHeader();
                var name = HeaderUtilities.RemoveQuotes(part?.Name ?? "").ToString();
                if (name == FilePart || part?.IsFileDisposition() == true)
                {
                    _fileName = section.AsFileSection()?.FileName;
                    await (++files == 1 ? CopyAsync(section.Body, stop) : throw new BadInputException($"The form has two files. {WayOut}"));
                    continue;
                }

                var length = await section.Body.ReadAtLeastAsync(text, text.Length, throwOnEndOfStream: false, stop);
                _fields[name] = length <= MostFieldBytes && ++fields <= MostFields
                    ? StringValues.Concat(_fields.GetValueOrDefault(name), Encoding.UTF8.GetString(text, 0, length))
                    : throw new BadInputException($"A form may have {MostFields} fields of {MostFieldBytes} bytes each. {WayOut}");
            }
        }
        catch (Exception cause) when (cause is InvalidDataException || cause.GetType() == typeof(IOException) && !IsOfDisk(cause))
        {
            throw new BadInputException($"The form is damaged or cut off. {WayOut}", cause);
        }

        if (files == 0)
        {
            throw new BadInputException($"The form has no file. {WayOut}");
        }
    }

    private bool IsOfDisk(Exception cause) => cause.Message.Contains(Path, StringComparison.Ordinal);

    private async Task CopyAsync(Stream body, CancellationToken stop)
    {
        var buffer = new byte[1 << 16];
        while (await body.ReadAtLeastAsync(buffer, buffer.Length, throwOnEndOfStream: false, stop) is > 0 and var count)
        {
            await (_copy.Position + count <= _mostBytes ? _copy.WriteAsync(buffer.AsMemory(0, count), stop) : throw TooLarge());
        }
    }

    private ProblemException TooLarge() => new(
        StatusCodes.Status413PayloadTooLarge, $"The file has over {_mostBytes / 1_000_000} MB. Compress it with gzip, or split it.");
}

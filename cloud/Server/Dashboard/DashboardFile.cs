using System.Security.Cryptography;
using Microsoft.AspNetCore.StaticFiles;
using Microsoft.Net.Http.Headers;

namespace Reefer.Cloud.Server.Dashboard;

/// <summary>One file of the built dashboard, which cloud/Web/Dashboard.targets embeds in this assembly.</summary>
/// <param name="Path">Its address on the server, such as <c>/index.html</c>.</param>
internal sealed record DashboardFile(string Path, byte[] Content)
{
    private const string ResourceFolder = "dashboard";

    private static readonly FileExtensionContentTypeProvider MediaTypes = new();

    public string ContentType { get; } = ContentTypeOf(Path);

    public EntityTagHeaderValue Tag { get; } = new($"\"{Convert.ToHexStringLower(SHA256.HashData(Content), 0, 16)}\"");

    /// <summary>An asset's name holds a hash of its content. Other files are checked at each use, so an upgrade shows.</summary>
    public string CacheControl =>
        Path.StartsWith("/assets/", StringComparison.Ordinal) ? "public, max-age=31536000, immutable" : "no-cache";

    public static IEnumerable<DashboardFile> Embedded()
    {
        var assembly = typeof(DashboardFile).Assembly;
        var names = assembly.GetManifestResourceNames().Where(name => name.StartsWith(ResourceFolder + '/', StringComparison.Ordinal));
        foreach (var name in names)
        {
            using var stream = assembly.GetManifestResourceStream(name)!;
            var content = new byte[stream.Length];
            stream.ReadExactly(content);

            // A build on Windows leaves its own separator in the names.
            yield return new DashboardFile(name[ResourceFolder.Length..].Replace('\\', '/'), content);
        }
    }

    private static string ContentTypeOf(string path)
    {
        var type = MediaTypes.TryGetContentType(path, out var known) ? known : "application/octet-stream";
        return type.StartsWith("text/", StringComparison.Ordinal) ? $"{type}; charset=utf-8" : type;
    }
}

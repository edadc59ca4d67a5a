using System.Text.Encodings.Web;
using System.Text.Json;
using Reefer.Telemetry;

namespace Reefer.Cloud.Core;

internal static class DownlinkPayload
{
    // People read an acknowledgement's reasons in a terminal. The default would write each quote and plus sign as a \u escape, for HTML.
    private static readonly JsonSerializerOptions Readable = new(Json.Options) { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    /// <param name="content">Null makes an empty payload, which removes the retained message before it.</param>
    public static byte[] Of<T>(T? content) => content is null ? [] : JsonSerializer.SerializeToUtf8Bytes(content, Readable);
}

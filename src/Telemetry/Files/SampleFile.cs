using Reefer.Telemetry.Samples;

namespace Reefer.Telemetry.Files;

/// <summary>A user's file as samples.</summary>
internal static class SampleFile
{
    /// <inheritdoc cref="ReadingFile.Read(string, ReadOptions, Action{string})"/>
    public static IEnumerable<(string Container, Sample Sample)> Read(string path, ReadOptions options, Action<string> note) =>
        ReadingFile.Read(path, options, note).Select(reading => (reading.Container, reading.ToSample()));
}

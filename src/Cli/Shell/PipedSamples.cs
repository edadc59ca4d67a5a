using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Reefer.Telemetry.Samples;

namespace Reefer.Cli.Shell;

/// <summary>Samples kept in a temporary file for a second pass, since they may have come through a pipe.</summary>
internal sealed class PipedSamples : IDisposable
{
    private readonly FileStream _file = new(
        Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.None, 1 << 16, FileOptions.DeleteOnClose);

    private readonly OrderedDictionary<string, int> _containers = [];

    /// <summary>Told without opening it, since a pipe's writer stops when its reader closes. A pipe has no length.</summary>
    public static bool IsPipe(string path) =>
        File.Exists(path) && (File.ResolveLinkTarget(path, returnFinalTarget: true) ?? new FileInfo(path))
            is not FileInfo { Exists: true, Length: > 0 };

    public void Add(string container, in Sample sample)
    {
        _containers.TryAdd(container, _containers.Count);
        var row = new Row(_containers[container], sample);
        _file.Write(MemoryMarshal.AsBytes(new ReadOnlySpan<Row>(in row)));
    }

    public IEnumerable<(string Container, Sample Sample)> Read()
    {
        var bytes = new byte[Unsafe.SizeOf<Row>()];
        for (_file.Position = 0; _file.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) == bytes.Length;)
        {
            var row = MemoryMarshal.Read<Row>(bytes);
            yield return (_containers.GetAt(row.Container).Key, row.Sample);
        }
    }

    public void Dispose() => _file.Dispose();

    private readonly record struct Row(int Container, Sample Sample);
}

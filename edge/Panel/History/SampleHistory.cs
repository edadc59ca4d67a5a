using System.Globalization;
using Microsoft.Extensions.Logging;
using Reefer.Telemetry.Samples;

namespace Reefer.Edge.Panel.History;

/// <summary>
/// The recent samples, for the panel's download. The outbox forgets what the shore has, so these are kept apart: in numbered files that
/// are only appended to, a quarter of an hour at a time and without a sync. The oldest file goes by count and never by date, so a clock
/// that jumps deletes nothing. For any thread.
/// </summary>
/// <param name="folder">Made when it is first needed.</param>
internal sealed partial class SampleHistory(string folder, ILogger logger, int fileBytes = 256 * 1024, int mostFiles = 32)
{
    public const string FolderName = "history";

    private const int RecordSamples = 15, MostWaiting = 24 * 60;
    private const string Extension = ".samples";

    private readonly Lock _lock = new();
    private readonly List<Sample> _waiting = [];
    private bool _hasComplained;

    public void Add(in Sample sample)
    {
        lock (_lock)
        {
            _waiting.Add(sample);
            if (_waiting.Count % RecordSamples == 0)
            {
                Flush();
                _waiting.RemoveRange(0, _waiting.Count > MostWaiting ? RecordSamples : 0);
            }
        }
    }

    /// <summary>If the disk fails, up to a day of samples waits in memory, and is downloaded from there.</summary>
    public void Flush()
    {
        lock (_lock)
        {
            try
            {
                foreach (var samples in _waiting.Chunk(RecordSamples).ToList())
                {
                    Append(HistoryRecord.Of(samples));
                    _waiting.RemoveRange(0, samples.Length);
                    _hasComplained = false;
                }
            }
            catch (Exception problem) when (IsDiskFailure(problem))
            {
                if (!_hasComplained)
                {
                    _hasComplained = true;
                    LogUnwritten(logger, problem.Message);
                }
            }
        }
    }

    /// <summary>All that there is at the time of the call, in the order in which it was taken. One file is in memory at a time.</summary>
    public IEnumerable<IReadOnlyList<Sample>> Read()
    {
        lock (_lock)
        {
            var files = OrNothing(() => Numbers().Select(number => (Path: PathOf(number), new FileInfo(PathOf(number)).Length)).ToArray());
            return files.SelectMany(file => HistoryRecord.AllIn(OrNothing(() => Start(file.Path, file.Length)))).Append([.. _waiting]);
        }
    }

    private static bool IsDiskFailure(Exception problem) => problem is IOException or UnauthorizedAccessException;

    private static T[] OrNothing<T>(Func<T[]> read)
    {
        try
        {
            return read();
        }
        catch (Exception problem) when (IsDiskFailure(problem))
        {
            return [];
        }
    }

    [LoggerMessage(LogLevel.Warning, "The panel's history cannot be written: {Cause} Control and the outbox go on.")]
    private static partial void LogUnwritten(ILogger logger, string cause);

    private byte[] Start(string path, long length)
    {
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        var bytes = new byte[Math.Min(length, fileBytes)];
        file.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        return bytes;
    }

    private string PathOf(long number) => Path.Combine(folder, number.ToString("D8", CultureInfo.InvariantCulture) + Extension);

    private List<long> Numbers() =>
    [
        .. Directory.EnumerateFiles(folder, $"????????{Extension}")
            .Select(Path.GetFileNameWithoutExtension)
            .Where(name => name is { Length: 8 } && name.All(char.IsAsciiDigit))
            .Select(name => long.Parse(name!, CultureInfo.InvariantCulture))
            .Order(),
    ];

    private void Append(byte[] record)
    {
        Directory.CreateDirectory(folder);
        var numbers = Numbers();
        if (numbers.Count == 0 || new FileInfo(PathOf(numbers[^1])).Length + record.Length > fileBytes)
        {
            numbers.Add(numbers.LastOrDefault() + 1);
            foreach (var old in numbers.SkipLast(mostFiles))
            {
                File.Delete(PathOf(old));
            }
        }

        using var file = new FileStream(PathOf(numbers[^1]), FileMode.Append, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
        file.Write(record);
    }
}

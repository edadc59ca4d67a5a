using System.IO.Compression;
using Reefer.Telemetry;
using Reefer.Telemetry.Files;
using Reefer.Telemetry.Samples;

namespace Reefer.Cli.Simulate;

/// <summary>Writes a simulated voyage's samples. A run that fails or is stopped leaves an earlier file of that name as it was.</summary>
internal static class TripFile
{
    private static readonly ContainerNumber Container = ContainerNumber.FromSerial("SIMU", 1);

    private static readonly Channel[] Channels =
    [
        .. Enum.GetValues<Channel>().Except(
        [
            Channel.Door, Channel.Cargo2C, Channel.Cargo3C, Channel.HumidityPct, Channel.Latitude, Channel.Longitude, Channel.CommandedSetpointC,
        ]),
    ];

    public static void Write(string path, IEnumerable<Sample> samples)
    {
        using var destination = Open(path, out var existed);
        try
        {
            // The samples gather elsewhere first. Copying them, and not moving them, also serves a pipe, a device or a link.
            using var gathered = new FileStream(
                Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.None, 1 << 16, FileOptions.DeleteOnClose);
            var gzipped = path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase);
            using (var text = new StreamWriter(gzipped ? new GZipStream(gathered, CompressionLevel.Optimal, leaveOpen: true) : gathered, leaveOpen: !gzipped))
            using (var csv = new SampleCsvWriter(text, Container.Value, Channels))
            {
                foreach (var sample in samples)
                {
                    csv.Write(sample);
                }
            }

            gathered.Position = 0;
            if (destination is { CanSeek: true, Length: > 0 })
            {
                destination.SetLength(0);
            }

            gathered.CopyTo(destination);
        }
        catch when (!existed)
        {
            destination.Dispose();
            File.Delete(path);
            throw;
        }
    }

    private static FileStream Open(string path, out bool existed)
    {
        try
        {
            existed = File.Exists(path);
            return new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.Read);
        }
        catch (Exception problem) when (problem is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause = problem is DirectoryNotFoundException ? "its folder does not exist." : Directory.Exists(path) ? "it is a folder." : problem.Message;
            throw new BadInputException($"--out {Quoted.Text(path)} cannot be written: {cause}", problem);
        }
    }
}

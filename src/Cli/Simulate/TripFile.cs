using System.IO.Compression;
using Reefer.Cli.Shell;
using Reefer.Telemetry.Files;
using Reefer.Telemetry.Samples;

namespace Reefer.Cli.Simulate;

/// <summary>Writes a simulated voyage's samples.</summary>
internal static class TripFile
{
    private static readonly ContainerNumber Container = ContainerNumber.FromSerial("SIMU", 1);

    private static readonly Channel[] FurtherProbes = [Channel.Cargo2C, Channel.Cargo3C];

    private static readonly Channel[] Channels =
        [.. Zone.Others.Except([Channel.Latitude, Channel.Longitude, Channel.CommandedSetpointC])];

    public static void Write(string path, IEnumerable<Sample> samples, bool threeProbes) => OutputFile.Write("--out", path, file =>
    {
        var gzipped = path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase);
        var bytes = gzipped ? new GZipStream(file, CompressionLevel.Optimal, leaveOpen: true) : file;
        using var text = new StreamWriter(bytes, leaveOpen: !gzipped);
        using var each = samples.GetEnumerator();
        var hasOne = each.MoveNext();
        using var csv = new SampleCsvWriter(text, Container.Value, Columns(hasOne ? each.Current : default, threeProbes));
        for (; hasOne; hasOne = each.MoveNext())
        {
            csv.Write(each.Current);
        }
    });

    // A multi-temperature unit has few of a container's channels, and sends the same ones in every sample.
    private static Channel[] Columns(Sample first, bool threeProbes) => first.HasZones
        ? [.. Enum.GetValues<Channel>().Where(one => first[one] is not null && (one >= Channel.Zone1AirC || Channels.Contains(one)))]
        : [.. Channels.Except(threeProbes ? [] : FurtherProbes), .. first[Channel.UnitKind] is null ? [] : new[] { Channel.UnitKind }];
}

using System.Globalization;
using Reefer.Telemetry;
using Reefer.Telemetry.Samples;
using Reefer.Telemetry.Wire;

namespace Reefer.Cli.Lab.Fleets;

/// <summary>
/// Simulating a unit takes far longer than diagnosing it, so a folder keeps what each has sailed: a file to a seed, which holds a
/// Protobuf batch for each day. The folder knows nothing of the simulator that filled it. Empty it when plant or controllers change.
/// </summary>
/// <param name="folder">Null keeps nothing.</param>
internal sealed class SampleCache(string? folder)
{
    private const int Version = 1, SamplesPerBatch = 1440;

    /// <summary>Every channel of every minute, rounded as on the wire, so that a folder changes nothing. Made when asked for.</summary>
    public IEnumerable<Sample> Of(DrawnUnit unit)
    {
        foreach (var sample in folder is null ? unit.Sail().Select(sample => sample.Rounded()) : Read(FileOf(unit, folder)))
        {
            yield return sample;
        }
    }

    private static string FileOf(DrawnUnit unit, string folder)
    {
        var path = Path.Combine(folder, string.Create(CultureInfo.InvariantCulture, $"{unit.Seed}.v{Version}.samples"));
        if (!File.Exists(path))
        {
            Write(path, unit.Sail());
        }

        return path;
    }

    // Under another name until it is whole, so that a run may be stopped, and two may share a folder.
    private static void Write(string path, IEnumerable<Sample> samples)
    {
        var partial = $"{path}.{Guid.NewGuid():N}.partial";
        try
        {
            using (var file = new BinaryWriter(File.Create(partial)))
            {
                foreach (var day in samples.Chunk(SamplesPerBatch))
                {
                    var batch = ProtobufBatch.Encode("day", day);
                    file.Write(batch.Length);
                    file.Write(batch);
                }

                file.Write(0);
            }

            File.Move(partial, path, overwrite: true);
        }
        finally
        {
            File.Delete(partial);
        }
    }

    private static IEnumerable<Sample> Read(string path)
    {
        using var file = new BinaryReader(File.OpenRead(path));
        while (Next(file, path) is { } batch)
        {
            foreach (var sample in batch.Samples)
            {
                yield return sample;
            }
        }
    }

    private static Batch? Next(BinaryReader file, string path)
    {
        BadInputException Damaged() => new($"{path} is damaged. Delete it, and the unit is simulated again.");
        try
        {
            var length = file.ReadInt32();
            if (length == 0 && file.BaseStream.Position == file.BaseStream.Length)
            {
                return null;
            }

            return length is > 0 and <= Batch.MostBytes ? ProtobufBatch.Decode(file.ReadBytes(length)) : throw Damaged();
        }
        catch (Exception problem) when (problem is EndOfStreamException or BadBatchException)
        {
            throw Damaged();
        }
    }
}

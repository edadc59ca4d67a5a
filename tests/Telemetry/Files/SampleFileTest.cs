using Reefer.Telemetry.Files;
using Reefer.Telemetry.Samples;

namespace Reefer.Telemetry.Tests.Files;

/// <summary>A test that reads sample files and hears their notes.</summary>
public abstract class SampleFileTest : FileTest
{
    protected List<string> Notes { get; } = [];

    private protected List<(string Container, Sample Sample)> ReadFile(string path, ReadOptions? options = null) =>
        [.. SampleFile.Read(path, options ?? new ReadOptions(), Notes.Add)];

    private protected List<Sample> Read(string text, ReadOptions? options = null) =>
        ReadFile(Save(text), options).ConvertAll(row => row.Sample);

    private protected string Refusal(string text, ReadOptions? options = null) =>
        Assert.Throws<BadInputException>(() => Read(text, options)).Message;
}

using System.Globalization;
using Reefer.Telemetry.Files.Text;
using Reefer.Telemetry.Samples;

namespace Reefer.Telemetry.Files;

/// <summary>Writes one container's samples as CSV, with the decimals that each channel keeps. An absent value is an empty cell.</summary>
internal sealed class SampleCsvWriter : IDisposable
{
    private readonly TextWriter _output;
    private readonly string _container;
    private readonly ChannelInfo[] _channels;

    /// <summary>Writes the header. Disposing flushes <paramref name="output"/> and leaves it open.</summary>
    public SampleCsvWriter(TextWriter output, string container, IReadOnlyList<Channel> channels)
    {
        _output = output;
        _container = CsvCell.Text(container);
        _channels = [.. channels.Select(ChannelInfo.Of)];
        output.Write(string.Join(',', ["time", "container", .. _channels.Select(info => info.Name)]));
        output.Write('\n');
    }

    public void Write(in Sample sample)
    {
        Span<char> digits = stackalloc char[32];
        _output.Write(IsoTime.Format(sample.Time));
        _output.Write(',');
        _output.Write(_container);
        foreach (var info in _channels)
        {
            _output.Write(',');
            if (sample[info.Channel] is { } value && info.Round(value).TryFormat(digits, out var length, "", CultureInfo.InvariantCulture))
            {
                _output.Write(digits[..length]);
            }
        }

        _output.Write('\n');
    }

    public void Dispose() => _output.Flush();
}

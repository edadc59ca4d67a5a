using Reefer.Edge.Drivers.Maps;
using Reefer.Telemetry.Samples;

namespace Reefer.Edge.Drivers.Modbus;

/// <summary>Reads all that a map names, and keeps only what is fresh and possible.</summary>
internal sealed class UnitReader(ModbusClient client, RegisterMap map)
{
    private readonly List<Block> _blocks = map.ReadBlocks();
    private readonly Dictionary<Point, double> _values = new(ReferenceEqualityComparer.Instance);
    private double? _lastCount;

    /// <returns>
    /// Null at the first sight of the counter, which proves nothing yet. The problem says which values are absent for a fault. A mark of
    /// "no value" is none: a probe may not be fitted.
    /// </returns>
    /// <exception cref="IOException">Nothing that the unit gave can be trusted.</exception>
    public (Sample Sample, InCharge? InCharge, string? Problem)? Read(DateTimeOffset time)
    {
        var refusals = ReadValues();
        if (map.Counter is { } counter)
        {
            // A protocol converter, or a controller that hangs, goes on serving its last values.
            var count = _values.GetValueOrDefault(counter, double.NaN);
            if (double.IsNaN(count) || count == _lastCount)
            {
                throw new IOException(double.IsNaN(count)
                    ? $"{refusals}Without its counter, its values may be old."
                    : "Its counter stands still, so its values are old.");
            }

            (var isFirst, _lastCount) = (_lastCount is null, count);
            if (isFirst)
            {
                return null;
            }
        }

        var sample = new Sample(time);
        List<string> impossible = [];
        foreach (var (channel, point) in map.Readings)
        {
            var info = ChannelInfo.Of(channel);
            if (!_values.TryGetValue(point, out var value))
            {
                continue;
            }

            if (info.Allows(info.Round(value)) && (info.Decimals > 0 || double.IsInteger(value)))
            {
                sample[channel] = value;
            }
            else
            {
                impossible.Add(info.Name);
            }
        }

        var problem = refusals
            + (impossible.Count > 0 ? $"The unit gives impossible values for {string.Join(", ", impossible)}. " : "");

        // Without these the controller does not run, and so cannot report the sensors itself.
        if (problem.Length == 0 && (Lacks(sample, Channel.SupplyC, Channel.ReturnC) || Lacks(sample, Channel.SetpointC)))
        {
            problem = $"The unit has no value for {(Lacks(sample, Channel.SetpointC) ? "its set point" : "supply or return air")}. ";
        }

        return (
            sample,
            map.InCharge is { } status && _values.TryGetValue(status, out var code) && double.IsInteger(code) ? (InCharge)code : null,
            problem.Length > 0 ? $"{problem}Those values are absent. Check the sensors and the register map." : null);
    }

    private bool Lacks(Sample sample, params Channel[] anyOf) =>
        anyOf.Any(map.Readings.ContainsKey) && anyOf.All(channel => sample[channel] is null);

    private string ReadValues()
    {
        _values.Clear();
        List<string> refusals = [];
        foreach (var block in _blocks)
        {
            try
            {
                var words = client.Read(block.Table, block.Address, block.Count);
                foreach (var point in block.Points)
                {
                    if (point.Decode(words.AsSpan(point.Address - block.Address)) is { } value)
                    {
                        _values[point] = value;
                    }
                }
            }
            catch (RefusedException refusal)
            {
                refusals.Add($"The unit refuses to give {block} ({refusal.Message}). ");
            }
        }

        return refusals.Count == _blocks.Count ? throw new IOException(refusals[0].TrimEnd()) : string.Concat(refusals.Take(3));
    }
}

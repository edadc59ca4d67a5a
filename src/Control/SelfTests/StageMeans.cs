using System.Globalization;
using Reefer.Telemetry.Samples;

namespace Reefer.Control.SelfTests;

/// <summary>What a stage measured once it had settled.</summary>
internal sealed class StageMeans
{
    private readonly double[] _sums = new double[ChannelInfo.Count];
    private readonly int[] _counts = new int[ChannelInfo.Count];

    public void Add(in Sample readings)
    {
        for (var index = 0; index < _sums.Length; index++)
        {
            if (readings[(Channel)index] is { } value)
            {
                _sums[index] += value;
                _counts[index]++;
            }
        }
    }

    public string Describe(Stage stage)
    {
        (double? Value, string Format)[] figures =
        [
            (Mean(Channel.PowerW), "0' W'"),
            (Mean(Channel.SupplyC) - Mean(Channel.ReturnC), "'air '+0.0' K';'air '-0.0' K'"),
            (stage.Cools ? Mean(Channel.CompressorHz) : null, "0' Hz'"),
            (stage.Cools ? Mean(Channel.SuctionBar) : null, "'suction '0.00' bar'"),
            (stage.Cools ? Mean(Channel.DischargeBar) : null, "'discharge '0.0' bar'"),
            (stage.Cools ? Mean(Channel.ExpansionPct) : null, "'valve '0' %'"),
        ];
        var texts = figures.Select(figure => figure.Value?.ToString(figure.Format, CultureInfo.InvariantCulture));
        return $"{stage.Name}: {string.Join(", ", texts.OfType<string>())}.";
    }

    private double? Mean(Channel channel) => _counts[(int)channel] > 0 ? _sums[(int)channel] / _counts[(int)channel] : null;
}

using MathNet.Numerics.LinearAlgebra;
using Reefer.Telemetry.Samples;

namespace Reefer.Cli.Lab.Evaluate;

/// <summary>
/// Statistics without physics. Each channel's hourly mean while the compressor runs is regressed on the outside air, the return air and the
/// speed over the first 72 such hours. After that, an exponentially weighted mean of each standardized error is held against one limit.
/// It learns anew at another set point.
/// </summary>
internal sealed class ControlChart : IDetector
{
    private const int HoursToLearn = 72, FewestHours = 8;
    private const double Weight = 0.1;

    // In standard deviations of one hour's error. The customary one; docs/evidence.md has its false-alarm rate.
    private const double Limit = 3;

    // In the square of the inputs' units. It keeps a slope near zero where an input has hardly moved.
    private const double Ridge = 1;

    private static readonly Channel[] Inputs = [Channel.AmbientC, Channel.ReturnC, Channel.CompressorHz];

    // With the least scatter that each is taken to have, which is about a logger's last digit.
    private static readonly (Channel Channel, double Floor)[] Charted =
    [
        (Channel.SupplyC, 0.05), (Channel.SuctionC, 0.05), (Channel.DischargeC, 0.1), (Channel.LiquidC, 0.1), (Channel.EvaporatorC, 0.05),
        (Channel.SuctionBar, 0.01), (Channel.DischargeBar, 0.05), (Channel.ExpansionPct, 0.3), (Channel.EconomizerPct, 0.3),
        (Channel.PowerW, 10),
    ];

    private readonly Episodes _episodes = new();
    private readonly List<Sample> _learnt = [];
    private readonly double[] _sums = new double[ChannelInfo.Count], _levels = new double[Charted.Length];
    private readonly int[] _counts = new int[ChannelInfo.Count];
    private Line?[]? _lines;
    private double? _setpointC;
    private long _hour;
    private bool _hasJudged, _wasTaught;

    /// <summary>A chart that takes what this one has learnt as healthy.</summary>
    public ControlChart StartAnother() => new() { _lines = _lines ?? Fit(), _wasTaught = true };

    public void Observe(in Sample sample)
    {
        var hour = sample.Time.UtcTicks / TimeSpan.TicksPerHour;
        if (hour != _hour)
        {
            CloseHour(sample.Time);
            _hour = hour;
        }

        if (!_wasTaught && sample[Channel.SetpointC] is { } setpointC && setpointC != _setpointC)
        {
            (_setpointC, _lines) = (setpointC, null);
            _learnt.Clear();
            Array.Clear(_levels);
        }

        if (sample[Channel.CompressorHz] == 0 || sample[Channel.Defrost] == 1 || sample[Channel.Mains] == 0)
        {
            return;
        }

        for (var index = 0; index < _sums.Length; index++)
        {
            if (sample[(Channel)index] is { } value)
            {
                _sums[index] += value;
                _counts[index]++;
            }
        }
    }

    public Response Respond() => new(_hasJudged, _episodes.Starts);

    private static Vector<double> InputsOf(Sample hour) => CreateVector.Dense([.. Inputs.Select(input => hour[input] ?? 0)]);

    private void CloseHour(DateTimeOffset now)
    {
        var means = new Sample(now);
        for (var index = 0; index < _sums.Length; index++)
        {
            means[(Channel)index] = _sums[index] / _counts[index];
        }

        Array.Clear(_sums);
        Array.Clear(_counts);
        if (means[Channel.AmbientC] is null || means[Channel.ReturnC] is null)
        {
            return;
        }

        if (_lines is null)
        {
            _learnt.Add(means);
            _lines = _learnt.Count == HoursToLearn ? Fit() : null;
            return;
        }

        for (var index = 0; index < Charted.Length; index++)
        {
            if (_lines[index] is { } line && means[Charted[index].Channel] is { } value)
            {
                _hasJudged = true;
                _levels[index] += Weight * (line.Sigmas(InputsOf(means), value) - _levels[index]);
                if (Math.Abs(_levels[index]) > Limit)
                {
                    _episodes.Sound(now);
                }
            }
        }
    }

    private Line?[] Fit() => [.. Charted.Select(charted => Fit(charted.Channel, charted.Floor))];

    private Line? Fit(Channel channel, double floor)
    {
        var hours = _learnt.FindAll(hour => hour[channel] is not null);
        if (hours.Count < FewestHours)
        {
            return null;
        }

        var centre = hours.Select(InputsOf).Aggregate((sum, next) => sum + next) / hours.Count;
        var mean = hours.Average(hour => hour[channel]!.Value);
        var inputs = CreateMatrix.DenseOfRowVectors(hours.Select(hour => InputsOf(hour) - centre));
        var values = CreateVector.Dense([.. hours.Select(hour => hour[channel]!.Value - mean)]);
        var spread = (inputs.TransposeThisAndMultiply(inputs) + (Ridge * CreateMatrix.DenseIdentity<double>(Inputs.Length))).Inverse();
        var slopes = spread * inputs.TransposeThisAndMultiply(values);
        var deviation = (values - (inputs * slopes)).L2Norm() / Math.Sqrt(hours.Count - Inputs.Length - 1);
        return new Line(centre, mean, slopes, spread, Math.Max(deviation, floor));
    }

    private sealed record Line(Vector<double> Centre, double Mean, Vector<double> Slopes, Matrix<double> Spread, double Deviation)
    {
        // Against the textbook's prediction interval, which widens away from the conditions learnt.
        public double Sigmas(Vector<double> inputs, double value)
        {
            var away = inputs - Centre;
            return (value - Mean - (Slopes * away)) / (Deviation * Math.Sqrt(1 + (away * Spread * away)));
        }
    }
}

using Reefer.Telemetry.Samples;

namespace Reefer.Control.Tuning;

/// <summary>
/// Measures <see cref="ControlQuality"/> on the samples of each minute. It leaves out what no tuning answers for: a defrost, a power cut,
/// an open door, a self-test, a new set point, and the time that the air needs to recover from them.
/// </summary>
internal sealed class QualityMeter
{
    private const int RecoveryMinutes = 30, LeastMinutes = 15;
    private const double SmoothingMinutes = 20;

    // The valve must follow a change of speed, and a start.
    private const double SteadyShare = 0.1;
    private const int SteadyAfterMinutes = 3;

    private readonly double[] _zonesK = new double[Zone.Most];
    private Average _airK2, _requestW, _valvePct, _startsPerH;
    private Sample _last;
    private double? _errorK;
    private bool _wasPlanned;
    private int _runningMinutes;
    private int _waitMinutes;

    /// <summary>That were counted since <see cref="Restart"/>.</summary>
    public int Minutes { get; private set; }

    public ControlQuality Quality =>
        new(_airK2.Value is { } square ? Math.Sqrt(square) : null, _requestW.Value, _valvePct.Value, _startsPerH.Value);

    public void Restart(int waitMinutes)
    {
        (_airK2, _requestW, _valvePct, _startsPerH, Minutes) = (default, default, default, default, 0);
        _waitMinutes = Math.Max(_waitMinutes, waitMinutes);
    }

    /// <param name="isPlanned">The planner moves the air on purpose, so then only air beyond its limit is an error.</param>
    /// <returns>Whether the minute was counted.</returns>
    public bool Observe(in Sample sample, in Goal goal, bool isPlanned, bool isTesting)
    {
        var airC = sample[goal.IsChilled && !isPlanned ? Channel.SupplyC : Channel.ReturnC];
        var isDisturbed = isTesting || (sample.HasZones ? AreZonesUnsettled(sample) : airC is null)
            || sample[Channel.Defrost] == 1 || sample[Channel.Mains] == 0 || sample[Channel.Door] == 1
            || Math.Abs((sample[Channel.SetpointC] - _last[Channel.SetpointC]) ?? 0) > CargoLimits.CargoBandK;
        var errorK = (airC ?? goal.SetpointC) - goal.SetpointC;
        errorK = isPlanned ? Math.Max(errorK - CargoLimits.AirAboveK, 0) : errorK;
        _errorK = isDisturbed ? null : double.Lerp(_errorK ?? 0, errorK, 1 / SmoothingMinutes);
        _errorK = sample.HasZones ? WorstZoneK(sample, isDisturbed) : _errorK;
        _runningMinutes = sample[Channel.CompressorHz] > 0 ? _runningMinutes + 1 : 0;

        var counts = !isDisturbed && _waitMinutes == 0;
        _waitMinutes = Math.Max(_waitMinutes - 1, isDisturbed ? RecoveryMinutes : 0);
        if (counts)
        {
            Minutes++;
            _airK2.Add(_errorK * _errorK);
            _requestW.Add(isPlanned || _wasPlanned ? null : Change(sample, Channel.CoolingRequestW));
            _startsPerH.Add(_runningMinutes == 1 ? 60 : 0);

            // The model-free loops, which request no cooling, hunt with valve and speed together.
            var isModelFree = !isPlanned && sample[Channel.CoolingRequestW] is null;
            var isSteady = _runningMinutes > SteadyAfterMinutes
                && (isModelFree || RelativeChange(sample, Channel.CompressorHz) < SteadyShare);
            _valvePct.Add(isSteady ? 100 * RelativeChange(sample, Channel.ExpansionPct) : null);
        }

        (_last, _wasPlanned) = (sample, isPlanned);
        return counts;
    }

    private static double? ErrorK(Zone zone, in Sample sample) => zone.IsOn(sample) ? sample[zone.AirC] - sample[zone.SetpointC] : null;

    // No zone is held, or one has just been given another order.
    private bool AreZonesUnsettled(Sample sample) => Zone.All.All(zone => ErrorK(zone, sample) is null)
        || Zone.All.Any(zone => Change(sample, zone.SetpointC) > 0 || Change(sample, zone.On) > 0);

    // Each is smoothed alone, or one that is too warm would make up for one that is too cold.
    private double WorstZoneK(in Sample sample, bool isDisturbed)
    {
        for (var index = 0; index < _zonesK.Length; index++)
        {
            _zonesK[index] = isDisturbed ? 0 : double.Lerp(_zonesK[index], ErrorK(Zone.All[index], sample) ?? 0, 1 / SmoothingMinutes);
        }

        return _zonesK.Max(Math.Abs);
    }

    private double? Change(in Sample sample, Channel channel) => sample[channel] - _last[channel] is { } step ? Math.Abs(step) : null;

    private double? RelativeChange(in Sample sample, Channel channel) =>
        sample[channel] + _last[channel] is > 0 and var sum ? 2 * Change(sample, channel) / sum : null;

    private struct Average
    {
        private double _sum;
        private int _count;

        public readonly double? Value => _count >= LeastMinutes ? _sum / _count : null;

        public void Add(double? value) => (_sum, _count) = value is { } known ? (_sum + known, _count + 1) : (_sum, _count);
    }
}

using Reefer.Telemetry.Samples;

namespace Reefer.Cli.Lab.Evaluate;

/// <summary>
/// What a unit's own controller offers: the controlled air 1.5 K off its set point for two hours, or a discharge pressure of 20 bar.
/// As on a real unit, the clock stops without power and in a defrost.
/// </summary>
internal sealed class FixedAlarm : IDetector
{
    private const double BandK = 1.5, HighestBar = 20;

    private static readonly TimeSpan Patience = TimeSpan.FromHours(2), LongestStep = TimeSpan.FromHours(1);

    private readonly Episodes _episodes = new();
    private TimeSpan? _off;
    private DateTimeOffset? _last;
    private bool _hasJudged;

    public void Observe(in Sample sample)
    {
        var step = sample.Time - (_last ?? sample.Time);
        _last = sample.Time;
        if (sample[Channel.Mains] == 0 || sample[Channel.Defrost] == 1)
        {
            return;
        }

        var offK = sample[Channel.SetpointC] is { } setpointC
            ? sample[Setpoint.ControlledAir(setpointC)] - setpointC
            : null;
        _off = offK is not (> BandK or < -BandK) ? null : _off is null || step > LongestStep ? TimeSpan.Zero : _off + step;
        _hasJudged |= offK is not null || sample[Channel.DischargeBar] is not null;
        if (_off >= Patience || sample[Channel.DischargeBar] >= HighestBar)
        {
            _episodes.Sound(sample.Time);
        }
    }

    public Response Respond() => new(_hasJudged, _episodes.Starts);
}

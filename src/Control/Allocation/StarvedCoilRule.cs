using Reefer.Models.Cycle;

namespace Reefer.Control.Allocation;

/// <summary>
/// A map is made for a coil that is fully fed. Where a limit on the supply air allows less cooling than the lowest speed gives, the valve
/// starves the coil instead, and what the map would add has only to be throttled away. So the economizer is shut, and the superheat is
/// the usual one. The coil is then starved less, and the unit needs fewer starts and less of the heat that cushions them.
/// </summary>
internal sealed class StarvedCoilRule(SteadyCycle cycle)
{
    // What is allowed, as a share of the least cooling. Above that, a shut economizer would have to be made up for by speed.
    private const double ShutBelow = 0.95, OpenAbove = 1.05;
    private const double RenewS = 300;

    private static readonly ValveSettings Unaided = ValveSettings.Usual with { EconomizerFeed = 0 };

    private double _leastW, _ageS = RenewS;
    private bool _isShut;

    /// <param name="allowedW">Infinite without a limit, and zero while the compressor must stand.</param>
    public ValveSettings Step(ValveSettings mapped, double allowedW, double airC, double ambientC, double stepS)
    {
        _ageS += stepS;
        if (!double.IsFinite(allowedW))
        {
            _isShut = false;
        }
        else if (allowedW > 0)
        {
            if (_ageS >= RenewS)
            {
                (_leastW, _ageS) = (cycle.Settle(cycle.Profile.Compressor.MinimumHz, 1, 2, airC, ambientC, Unaided).Flows.CoolingW, 0);
            }

            _isShut = allowedW < (_isShut ? OpenAbove : ShutBelow) * _leastW;
        }

        return _isShut ? Unaided : mapped;
    }
}

using Reefer.Cloud.Core.Jobs;

namespace Reefer.Cloud.Core.Tuning.Rollouts;

/// <summary>What one run of the tuning job may still do.</summary>
internal sealed class Allowance(JobTurn turn)
{
    public const int Pages = 40, Units = 2000, Simulations = 3;

    private int _pages, _units, _simulations;
    private bool _isSpent;

    public bool TakePage() => Take(ref _pages, 1, Pages);

    public bool TakeUnits(int count) => Take(ref _units, count, Units);

    public bool TakeSimulation() => Take(ref _simulations, 1, Simulations);

    private bool Take(ref int taken, int count, int most)
    {
        _isSpent = _isSpent || !turn.HasTime || (taken += count) > most;
        return !_isSpent;
    }
}

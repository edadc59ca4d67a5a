using Reefer.Models.Trucks;
using Reefer.Telemetry.Messages.TuningSets;
using static Reefer.Control.Trucks.LinearCycle;

namespace Reefer.Control.Trucks;

/// <summary>
/// The part of Huang's hybrids that is not the MPC (section VII A): under a load that the lowest speed can carry, they cycle at that speed.
/// The direct one then runs its fans where they give the most cooling for the power. The adaptive one keeps them where the MPC left them.
/// </summary>
internal sealed class Hybrid(TruckProfile profile, bool isAdaptive, double fullPowerW)
{
    // The paper's 1 Hz/K, of a fan's 40 Hz.
    private const double UsualFanGainPctPerK = 2.5;

    // Our choice. The paper's fixed 0.5 kW is what its lowest speed carries at 16 °C; we work that out for each set point and ambient.
    private const double CarriedShare = 0.9, Hysteresis = 0.9, BeyondBandK = 1, SettledK = 0.1;
    private const double ReviewEveryS = 600, LeastEfficiency = 0.1;
    private const int Rounds = 5;

    private readonly DrivesProgram _efficient = new(profile, profile.Compressor.StepHz(0), profile.Compressor.StepHz(0), fullPowerW);
    private Aim _reviewedFor;
    private Drives _left;
    private double _reviewedS;

    public bool IsCycling { get; private set; }

    /// <summary>What the lowest speed gives with its fans at their best.</summary>
    public double CoolingW => _efficient.CoolingW;

    /// <summary>Chooses between cycling and the MPC.</summary>
    public void Follow(TruckObserver seen, in Aim aim, TruckTuning? tuning, TruckMpc mpc, double stepS)
    {
        _reviewedS += stepS;
        if (aim != _reviewedFor || _reviewedS >= ReviewEveryS)
        {
            Review(seen, aim);
        }

        var (switchW, errorK) = (tuning?.SwitchLoadW ?? CarriedShare * CoolingW, seen.AirC - aim.SetpointC);
        if (IsCycling)
        {
            IsCycling = seen.LoadW <= switchW && errorK <= aim.BandK + BeyondBandK;
        }
        else
        {
            IsCycling = seen.LoadW < Hysteresis * switchW && errorK < (isAdaptive ? SettledK : aim.BandK);
            _left = mpc.Slowest.Drives;
        }
    }

    /// <summary>While it cycles and the thermostat is on. The adaptive fan follows equation 15.</summary>
    public Drives Running(double errorK, TruckTuning? tuning) => isAdaptive
        ? _left with { EvaporatorFan = _left.EvaporatorFan + ((tuning?.FanGainPctPerK ?? UsualFanGainPctPerK) / 100 * errorK) }
        : _efficient.Drives;

    // Dinkelbach's method: the best ratio of cooling to power is the optimum at which cooling is priced at what it costs.
    private void Review(TruckObserver seen, in Aim aim)
    {
        (_reviewedFor, _reviewedS) = (aim, 0);
        for (var round = 0; round < Rounds; round++)
        {
            _efficient.Linearize(aim.SetpointC, seen.AmbientC);
            var efficiency = Math.Max(_efficient.Model[NetCoolingW] / _efficient.Model[PowerW], LeastEfficiency);
            _efficient.Solve(seen, aim with { ErrorWeight = 0 }, 1 / efficiency);
        }
    }
}

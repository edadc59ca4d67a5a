using MathNet.Numerics.LinearAlgebra;
using Reefer.Models.Zones;
using Reefer.Numerics.Dynamics;

namespace Reefer.Control.Zones;

/// <summary>
/// The linear prediction model (Zhou et al., equations 1 and 2), from the profile at one operating point. A zone's input is its cooling,
/// as a share of its rating. As the loop below delivers that whatever the evaporating temperature, the zones drive the centre and the
/// centre does not drive them: the paper's A_i0 is zero.
/// </summary>
internal sealed class ZonesModel
{
    /// <summary>A coil is rated wet all through, and boiling so far under its air.</summary>
    public const double RatedK = 10;

    /// <summary>The centre's states after the first, and its inputs. The load is the zones' cooling over their ratings.</summary>
    public const int Evaporating = 1, Condensing = 2, Discharge = 3, Compressor = 0, Fan = 1, Load = 2;

    /// <summary>A zone's state after the first.</summary>
    public const int Air = 1;

    // Our choice. A faster compressor means more load, for which the coils need to be colder, and the condenser more air.
    public const double IdleWarmerK = 2, ColderAtFullK = 3, IdleFan = 0.25, MoreFanAtFull = 0.65;

    private const double DesignAmbientC = 30, LeastLiftK = 20, SuperheatK = 15, ProbeLagS = 15;

    private readonly double _ambientC, _condensingC, _hz, _designW, _maximumHz;

    public ZonesModel(ZonesProfile profile)
    {
        var evaporatingC = profile.Zones.Min(zone => zone.SetpointC) - RatedK;
        (Circuit, _maximumHz) = (new SharedCircuit(profile), profile.Compressor.MaximumHz);
        (_ambientC, _hz) = (Math.Max(DesignAmbientC, evaporatingC + LeastLiftK), (profile.Compressor.MinimumHz + _maximumHz) / 2);
        var fan = IdleFan + (MoreFanAtFull * _hz / _maximumHz);
        _condensingC = _ambientC;
        for (var pass = 0; pass < 20; pass++)
        {
            var pumping = Pump(_hz, evaporatingC, _condensingC);
            _condensingC = _ambientC + Math.Min((pumping.CoolingW + pumping.WorkW) / Circuit.CondenserWPerK(fan), LeastLiftK);
        }

        _designW = Pump(_hz, evaporatingC, _condensingC).CoolingW;
        RatedW = [.. profile.Zones.Select(zone => zone.CoilWPerK * RatedK)];
        var totalW = RatedW.Sum();
        Shares = [.. RatedW.Select(ratedW => ratedW / totalW)];
        Zones = [.. profile.Zones.Select(OfZone)];

        double[] point = [_designW / totalW, evaporatingC, _condensingC, 0, _hz / _maximumHz, fan, _designW / totalW];
        var slopes = CentralDifferences.Jacobian(at => CentreRates(at, totalW), point, [0.01, 0.5, 0.5, 0.5, 0.01, 0.01, 0.01]);
        Centre = new(slopes.SubMatrix(0, 4, 0, 4), slopes.SubMatrix(0, 4, 4, 3));
    }

    public SharedCircuit Circuit { get; }

    public LinearBlock Centre { get; }

    public IReadOnlyList<LinearBlock> Zones { get; }

    public IReadOnlyList<double> RatedW { get; }

    /// <summary>Each zone's part in the centre's load. They add up to 1.</summary>
    public IReadOnlyList<double> Shares { get; }

    public int Numbers => Centre.Numbers + Zones.Sum(zone => zone.Numbers + 2);

    /// <summary>
    /// The speed at which the compressor cools as much as it does at full speed at the design point. Its input counts in this, since
    /// a hertz cools four times as much for chilled cargo as for frozen, which no one linear model would cover.
    /// </summary>
    public double FullHz(double evaporatingC) =>
        _maximumHz * _designW / Math.Max(Pump(_hz, evaporatingC, _condensingC).CoolingW, _designW / 50);

    // The cargo is too slow to move within the horizon, so it is left to the offset.
    private static LinearBlock OfZone(ZoneDesign zone)
    {
        var (lagS, sinkWPerK) = (Compartment.FeedLagS + ProbeLagS, zone.CargoWPerK + zone.WallWPerK);
        return new(
            Matrix<double>.Build.DenseOfRowArrays([-1 / lagS, 0], [-zone.CoilWPerK * RatedK / zone.AirJPerK, -sinkWPerK / zone.AirJPerK]),
            Matrix<double>.Build.DenseOfRowArrays([1 / lagS], [0]));
    }

    private Pumping Pump(double hz, double evaporatingC, double condensingC) =>
        Circuit.Pump(hz, evaporatingC, evaporatingC + SuperheatK, condensingC, _ambientC);

    private double[] CentreRates(double[] at, double totalW)
    {
        var inputs = at.AsSpan(Discharge + 1);
        var pumping = Pump(inputs[Compressor] * _maximumHz, at[Evaporating], at[Condensing]);
        return
        [
            (inputs[Load] - at[0]) / Compartment.FeedLagS,
            Circuit.EvaporatingRate(pumping, at[0] * totalW, at[Evaporating], _ambientC),
            Circuit.CondensingRate(pumping, inputs[Fan], at[Condensing], _ambientC),
            (pumping.DischargeC - at[Discharge]) / SharedCircuit.DischargeLagS,
        ];
    }
}

using Reefer.Models.Components;
using Reefer.Models.Profiles;
using Reefer.Telemetry.Samples;

namespace Reefer.Models.Hold.Pallets;

/// <summary>
/// Estimates the cargo in four zones from the unit to the door, from the air's sensors alone (after QUIET, section 2.2.1).
/// Each zone has its share of the air stream, of the walls and of the load. What the return air shows beyond the model is taken as
/// further heat, so neither the stream nor the walls need be well known.
/// </summary>
internal sealed class WarmestPallet(UnitProfile profile, CargoType cargo, double kg, double startC)
{
    private const double LongestStepS = 120, LearnS = 3600, MostStrayW = 10_000, UsualAmbientC = 25;

    // Our estimates for a tight stow: the door's zone gets half of the first one's air, and the doors' heat on top of its walls'.
    private const double Bypass = 0.15;
    private static readonly double[] FlowShare = [0.34, 0.27, 0.22, 0.17], WallShare = [0.225, 0.225, 0.225, 0.325];

    // The last zone's last pallet lies this much further along the line through the last two zones.
    private const double ToTheDoor = 0.5;

    private readonly Load _load = new(cargo, kg, startC, losesWater: false);
    private readonly double[] _cargoC = [startC, startC, startC, startC], _floorC = [startC, startC, startC, startC];
    private double _strayW;

    /// <summary>From the unit to the door.</summary>
    public IReadOnlyList<double> ZonesC => _cargoC;

    public double WarmestC => Math.Max(_cargoC.Max(), double.Lerp(_cargoC[^1], _cargoC[^2], -ToTheDoor));

    public double ColdestC => _cargoC.Min();

    /// <param name="fan">Null where it is not recorded.</param>
    public void Step(double supplyC, double returnC, double? ambientC, int? fan, double durationS)
    {
        var speed = fan ?? (Setpoint.IsChilled(cargo.SetpointC) ? 2 : 1);
        for (var leftS = durationS; leftS > 0; leftS -= LongestStepS)
        {
            Advance(supplyC, returnC, ambientC ?? UsualAmbientC, speed, Math.Min(leftS, LongestStepS));
        }
    }

    private void Advance(double supplyC, double returnC, double ambientC, int fan, double stepS)
    {
        var (box, zones, lump) = (profile.Box, _cargoC.Length, _load.Lump);
        var streamWPerK = profile.Evaporator.AirStreamWPerK(fan, returnC);
        var (floorWPerK, cargoWPerK, leavingC) = (box.FloorWPerK / zones, lump.AirWPerK / zones, 0.0);
        supplyC += (1 - EvaporatorDesign.MotorShare) * profile.Evaporator.FanW(fan) / streamWPerK;
        for (var zone = 0; zone < zones; zone++)
        {
            var (flowWPerK, wallWPerK) = (fan > 0 ? streamWPerK * (1 - Bypass) * FlowShare[zone] : 0, box.WallWPerK * WallShare[zone]);
            var airC = ((flowWPerK * supplyC) + (wallWPerK * ambientC) + (floorWPerK * _floorC[zone]) + (cargoWPerK * _cargoC[zone])
                + (_strayW * WallShare[zone])) / (flowWPerK + wallWPerK + floorWPerK + cargoWPerK);
            _floorC[zone] += (airC - _floorC[zone]) * Math.Min(stepS * box.FloorWPerK / box.FloorJPerK, 1);
            _cargoC[zone] += stepS * (_load.BreathW(_cargoC[zone]) + (lump.AirWPerK * (airC - _cargoC[zone]))) / lump.JPerK;
            leavingC += FlowShare[zone] * airC;
        }

        // In still air the sensors tell of the unit's compartment, and not of the hold.
        var missedW = fan > 0 ? streamWPerK * (returnC - double.Lerp(leavingC, supplyC, Bypass)) : 0;
        _strayW = Math.Clamp(_strayW + (missedW * stepS / LearnS), -MostStrayW, MostStrayW);
    }
}

using Reefer.Models.Hold;
using Reefer.Models.Simulation;

namespace Reefer.Models.Zones;

/// <summary>
/// The physics of a multi-temperature unit, with any number of zones, and its own pressure and temperature switches. The air is dry,
/// so there is no frost. As an <see cref="IPlant"/> it gives the temperatures of the first zone.
/// </summary>
internal sealed class ZonesPlant : IPlant
{
    // Estimates. The door is that of the last zone, and lets in as much air as a container's.
    private const double SuctionLagS = 30, RestartDelayS = 120;
    private const double OpenDoorWPerK = 0.4 * MoistAir.SpecificHeat, SunKPerWPerM2 = 0.006;
    private const double AirStreamPerCoil = 2;

    // Explicit steps are kept to this share of the low side's time constant. The compressor's cooling rises by about 6 % a kelvin.
    private const double StepShare = 0.5, LongestStepS = 5, CoolingPerK = 0.06;

    private readonly ZonesProfile _profile;
    private readonly SharedCircuit _circuit;
    private readonly Compartment[] _zones;
    private readonly ZoneCommand[] _commands;
    private double _fan, _suctionC, _waitS;
    private Pumping _pumping;

    /// <param name="startC">Of each zone's air and cargo.</param>
    public ZonesPlant(ZonesProfile profile, double cargoKg, double specificHeat, IReadOnlyList<double> startC, double ambientC)
    {
        var loadedShare = cargoKg / profile.Zones.Sum(zone => zone.CargoKg);
        (_profile, _circuit, _commands) = (profile, new SharedCircuit(profile), new ZoneCommand[profile.Zones.Count]);
        _zones = [.. profile.Zones.Select((zone, index) => new Compartment(zone, loadedShare * zone.CargoKg, specificHeat, startC[index]))];
        EvaporatingC = _suctionC = Math.Min(startC.Min(), ambientC);
        CondensingC = DischargeC = ambientC;
        Surroundings = new(ambientC);
    }

    public IReadOnlyList<Compartment> Zones => _zones;

    public Surroundings Surroundings { get; private set; }

    public Commands Actuators { get; private set; }

    public int CompressorStarts { get; private set; }

    /// <summary>How often one of the unit's own switches has stopped the compressor.</summary>
    public int CutOuts { get; private set; }

    public double DrawnJ { get; private set; }

    public double PowerW { get; private set; }

    public double EvaporatingC { get; private set; }

    public double CondensingC { get; private set; }

    /// <summary>Of the pipe, which follows the gas.</summary>
    public double DischargeC { get; private set; }

    public double SuctionPa => _circuit.Refrigerant.SaturatedAt(EvaporatingC).Pressure;

    public double DischargePa => _circuit.Refrigerant.SaturatedAt(Math.Max(CondensingC, EvaporatingC)).Pressure;

    public double CargoC => _zones[0].CargoC;

    public double AirC => _zones[0].AirC;

    public double SupplyC =>
        AirC - (_zones[0].CoolingW(_commands[0].Blows, EvaporatingC) / (AirStreamPerCoil * _zones[0].Design.CoilWPerK));

    public double CoolingW { get; private set; }

    /// <summary>The heat in the zones and the circuit, above 0 °C.</summary>
    public double HeldJ =>
        _zones.Sum(zone => zone.HeldJ) + (_profile.Circuit.LowSideJPerK * EvaporatingC) + (_profile.Circuit.HighSideJPerK * CondensingC);

    /// <summary>All that has entered them since the start, less what has left. Counted at the boundary, it checks the balance.</summary>
    public double GainedJ { get; private set; }

    public void Advance(in Commands asked, in Surroundings surroundings, double durationS)
    {
        Surroundings = surroundings;
        Allow(asked, durationS);
        for (var leftS = durationS; leftS > 0;)
        {
            var lowSideWPerK = CoolingPerK * Math.Abs(_pumping.CoolingW);
            foreach (var zone in _zones)
            {
                lowSideWPerK += zone.WetShare * zone.Design.CoilWPerK;
            }

            var stepS = Math.Min(Math.Min(leftS, LongestStepS), StepShare * _profile.Circuit.LowSideJPerK / lowSideWPerK);
            Step(stepS);
            leftS -= stepS;
        }
    }

    private static double Share(double asked) => asked > 0 ? Math.Min(asked, 1) : 0;

    private void Allow(in Commands asked, double stepS)
    {
        var (compressor, isPowered) = (_profile.Compressor, !Surroundings.PowerCut);
        var isTripped = DischargePa > compressor.CutOutPa || SuctionPa < compressor.LowCutOutPa || DischargeC > compressor.HottestC;
        CutOuts += isTripped && Actuators.CompressorHz > 0 ? 1 : 0;
        _waitS = isTripped || !isPowered ? RestartDelayS : _waitS - stepS;
        var hz = asked.CompressorHz > 0 && _waitS <= 0 ? Math.Clamp(asked.CompressorHz, compressor.MinimumHz, compressor.MaximumHz) : 0;
        CompressorStarts += hz > 0 && Actuators.CompressorHz == 0 ? 1 : 0;
        var zones = isPowered ? asked.Zones : null;
        _fan = Share(zones?.CondenserFan ?? 0);
        var blows = false;
        for (var index = 0; index < _zones.Length; index++)
        {
            var zone = index < zones?.Zones.Count ? zones.Zones[index] : default;
            _commands[index] = new(zone.Blows, hz > 0 ? Share(zone.WetShare) : 0, Share(zone.Heater));
            blows |= zone.Blows;
        }

        Actuators = new(hz, 0, 0, (int)Math.Ceiling(2 * _fan), blows ? 1 : 0, 0);
    }

    private void Step(double stepS)
    {
        var (ambientC, refrigerant) = (Surroundings.AmbientC, _circuit.Refrigerant);
        _pumping = _circuit.Pump(Actuators.CompressorHz, EvaporatingC, _suctionC, CondensingC, ambientC);
        var (low, liquid) = (refrigerant.SaturatedAt(EvaporatingC), refrigerant.SaturatedAt(_circuit.LiquidC(CondensingC, ambientC)));
        var feed = new Feed(liquid.LiquidDensity, DischargePa - low.Pressure, low.VapourEnthalpy - liquid.LiquidEnthalpy);
        var skinC = ambientC + (SunKPerWPerM2 * Surroundings.SunWPerM2);
        double boiledW = 0, mixedWC = 0, zonesW = 0, enteredW = 0, fromFrontW = 0;
        for (var index = 0; index < _zones.Length; index++)
        {
            var (zone, command, isLast) = (_zones[index], _commands[index], index == _zones.Length - 1);
            var outsideW = (zone.Design.WallWPerK * (skinC - zone.AirC))
                + (isLast && Surroundings.DoorOpen ? OpenDoorWPerK * (ambientC - zone.AirC) : 0);
            var toRearW = isLast ? 0 : zone.Design.BulkheadWPerK * (zone.AirC - _zones[index + 1].AirC);
            var coolingW = zone.CoolingW(command.Blows, EvaporatingC);
            (boiledW, mixedWC) = (boiledW + coolingW, mixedWC + (coolingW * zone.OutletC(EvaporatingC)));
            (zonesW, enteredW) = (zonesW + zone.ElectricW(command), enteredW + outsideW + zone.Design.LoadW);
            zone.Advance(command, EvaporatingC, feed, outsideW + fromFrontW - toRearW, stepS);
            fromFrontW = toRearW;
        }

        var (circuit, share) = (_profile.Circuit, stepS / (SuctionLagS + stepS));
        enteredW += zonesW + _pumping.WorkW + (circuit.SuctionLineWPerK * (ambientC - EvaporatingC));
        GainedJ += stepS * (enteredW - (_circuit.CondenserWPerK(_fan) * (CondensingC - ambientC)));
        _suctionC = double.Lerp(_suctionC, boiledW > 0 ? mixedWC / boiledW : EvaporatingC, share);
        EvaporatingC += stepS * _circuit.EvaporatingRate(_pumping, boiledW, EvaporatingC, ambientC);
        CondensingC += stepS * _circuit.CondensingRate(_pumping, _fan, CondensingC, ambientC);
        DischargeC = double.Lerp(DischargeC, _pumping.DischargeC, stepS / (SharedCircuit.DischargeLagS + stepS));
        CoolingW = boiledW;
        var fanW = circuit.CondenserFanW * _fan * _fan * _fan;
        PowerW = Surroundings.PowerCut ? 0 : _pumping.ElectricW + zonesW + fanW + _profile.ElectronicsW;
        DrawnJ += PowerW * stepS;
    }
}

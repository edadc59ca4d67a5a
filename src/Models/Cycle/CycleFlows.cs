namespace Reefer.Models.Cycle;

/// <summary>What a healthy circuit does under <see cref="CycleConditions"/> once it has settled.</summary>
/// <param name="CoolingW">Taken up by the evaporator, before the fans' heat is set against it.</param>
/// <param name="RejectedW">Given off by the condenser.</param>
/// <param name="CompressorW">Drawn by the drive.</param>
/// <param name="ExpansionOpening">From 0 to 1: the opening that feeds the evaporator as fast as the compressor empties it.</param>
/// <param name="CondenserDropPa">From the compressor's outlet to the receiver.</param>
/// <param name="CondensateFlow">kg/s, to both valves.</param>
internal readonly record struct CycleFlows(
    double CoolingW,
    double RejectedW,
    double CompressorW,
    double DischargeC,
    double ExpansionOpening,
    double EconomizerOpening,
    double CondenserDropPa,
    double CondensateFlow);

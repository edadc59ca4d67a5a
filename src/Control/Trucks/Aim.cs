namespace Reefer.Control.Trucks;

/// <summary>The goal and the tuning, as a plan needs them.</summary>
/// <param name="LowestSupplyC">−∞ for frozen cargo.</param>
/// <param name="LeastFan">A share of the highest speed.</param>
/// <param name="ErrorWeight">The share of the unit's full power that an error of 1 K is worth.</param>
internal readonly record struct Aim(double SetpointC, double BandK, double LowestSupplyC, double LeastFan, double ErrorWeight);

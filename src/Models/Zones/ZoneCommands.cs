namespace Reefer.Models.Zones;

/// <summary>What a multi-temperature unit is asked besides its compressor's speed.</summary>
/// <param name="CondenserFan">The share of its full speed.</param>
internal sealed record ZoneCommands(double CondenserFan, IReadOnlyList<ZoneCommand> Zones);

/// <summary>The default is all off.</summary>
/// <param name="WetShare">How much of the coil the valve's own driver is to keep boiling, from 0 to 1.</param>
/// <param name="Heater">The share of its full power. It heats only while the fan blows.</param>
internal readonly record struct ZoneCommand(bool Blows, double WetShare, double Heater);

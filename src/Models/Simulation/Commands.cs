namespace Reefer.Models.Simulation;

/// <summary>What a controller asks of the actuators. A fan is 0 for off, 1 for low and 2 for high. The default is all off.</summary>
internal readonly record struct Commands(
    double CompressorHz, double ExpansionPct, double EconomizerPct, int CondenserFan, int EvaporatorFan, double HeaterPct)
{
    /// <summary>Asks the unit to begin its defrost, which it then runs and ends by itself.</summary>
    public bool Defrost { get; init; }

    /// <summary>For a fan that is on and has a variable drive: its speed, in place of low or high. 0 leaves it at those.</summary>
    public double EvaporatorFanPct { get; init; }

    /// <inheritdoc cref="EvaporatorFanPct"/>
    public double CondenserFanPct { get; init; }

    /// <summary>Of a multi-temperature unit, which heeds only these and the compressor's speed.</summary>
    public Zones.ZoneCommands? Zones { get; init; }
}

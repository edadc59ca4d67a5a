using Reefer.Models.Simulation;

namespace Reefer.Models.Trucks;

/// <summary>A truck unit's three inputs. A fan's speed is a share of its highest. The default is all off.</summary>
internal readonly record struct Drives(double CompressorHz, double EvaporatorFan, double CondenserFan)
{
    public static Drives Of(in Commands commands) => new(
        commands.CompressorHz,
        Share(commands.EvaporatorFan, commands.EvaporatorFanPct),
        Share(commands.CondenserFan, commands.CondenserFanPct));

    public Commands ToCommands() => new(CompressorHz, 0, 0, Level(CondenserFan), Level(EvaporatorFan), 0)
    {
        EvaporatorFanPct = 100 * EvaporatorFan,
        CondenserFanPct = 100 * CondenserFan,
    };

    private static double Share(int level, double pct) =>
        level <= 0 ? 0 : Math.Clamp(pct > 0 ? pct / 100 : level / 2.0, FannedCoil.SlowestFan, 1);

    private static int Level(double share) => share > 0.5 ? 2 : share > 0 ? 1 : 0;
}

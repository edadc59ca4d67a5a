using Reefer.Control.Ambient;
using Reefer.Control.Observation;
using Reefer.Control.Planning;
using Reefer.Models.Profiles;

namespace Reefer.Control.Memory;

/// <summary>Saves and restores the parts of a controller that take days to learn. The loops and the sensor checks start afresh.</summary>
internal sealed class LearntState(UnitProfile profile, HoldWatch hold, AmbientPredictor ambient, UnitCondition condition)
{
    public byte[] Save()
    {
        var kept = new Keepsake();
        Carry(kept);
        return kept.ToBytes();
    }

    /// <summary>For a controller that has not yet run.</summary>
    /// <param name="clockSetTo">The time now, if the clock was set and none has passed since the saving.</param>
    /// <returns>False, with nothing changed, for bytes that are damaged, or of another type of unit or a later release.</returns>
    public bool Restore(ReadOnlySpan<byte> saved, DateTimeOffset? clockSetTo)
    {
        if (Keepsake.Open(saved) is not { } kept || !Carry(kept))
        {
            return false;
        }

        if (clockSetTo is { } now)
        {
            hold.Redate(now);
        }

        return true;
    }

    // What was learnt are shares of these values.
    private bool Carry(Keepsake kept)
    {
        double[] type = [profile.Box.WallWPerK, profile.Box.FloorWPerK, profile.Box.FloorJPerK, profile.Compressor.FirstStageM3];
        if (!Array.TrueForAll(type, value => kept.Carried(value) == value))
        {
            return false;
        }

        hold.Carry(kept);
        ambient.Carry(kept);
        condition.Carry(kept);
        return true;
    }
}

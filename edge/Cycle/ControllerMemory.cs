using Microsoft.Data.Sqlite;
using Reefer.Control;
using Reefer.Edge.Outboxes;

namespace Reefer.Edge.Cycle;

/// <summary>Carries what the controller has learnt over a restart. It can learn anew, so a failure here stops nothing.</summary>
internal sealed class ControllerMemory(OutboxFile file)
{
    private const string SettingName = "learnt";

    // It spares the flash, and the estimates move little in an hour.
    private const int SamplesBetweenSaves = 60;

    private long _savedAtSample;

    public IUnitController Restored(IUnitController fresh)
    {
        try
        {
            fresh.Restore(Convert.FromBase64String(file.ReadSetting(SettingName) ?? ""));
        }
        catch (Exception failure) when (failure is SqliteException or FormatException)
        {
            // It starts from its profile.
        }

        return fresh;
    }

    public void SaveIfDue(IUnitController controller, long samplesTaken)
    {
        if (samplesTaken - _savedAtSample >= SamplesBetweenSaves)
        {
            _savedAtSample = samplesTaken;
            Save(controller);
        }
    }

    public void Save(IUnitController controller)
    {
        try
        {
            file.WriteSetting(SettingName, Convert.ToBase64String(controller.Save()));
        }
        catch (SqliteException)
        {
            // What was saved before stays, and the outbox logs a disk that fails.
        }
    }
}

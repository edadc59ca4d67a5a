using System.Globalization;
using Microsoft.Data.Sqlite;
using Reefer.Control;
using Reefer.Control.Programs;
using Reefer.Edge.Drivers;
using Reefer.Edge.Outboxes;
using Reefer.Edge.Settings;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;
using static System.FormattableString;

namespace Reefer.Edge.Cycle;

/// <summary>
/// Keeps the unit's own set point and the agent's the same, so that the unit holds the right one when it is left to itself.
/// Whichever changed last wins: a new cargo may have been set at the keypad, even while the agent was off.
/// </summary>
internal sealed class BookedSetpoint(IUnitDriver driver, ShoreSettings settings, OutboxFile file, Action<UnitEvent> tell)
{
    private const string SettingName = "unit-setpoint";

    // One stray reading must not end a program, and a person at a keypad scrolls through other values.
    private const int ReadingsToBelieve = 3;

    // The unit keeps its set point in a memory that wears.
    private static readonly TimeSpan BetweenTries = TimeSpan.FromMinutes(1);

    private readonly NoticeBoard _notices = new();
    private readonly double _startedAtC = settings.SetpointC;
    private double? _agreedC = settings.WereLost ? null : Load(file);
    private (double SetpointC, DateTimeOffset Time)? _written;
    private (double SetpointC, int Readings) _seen;

    public IReadOnlyList<Notice> Notices => _notices.Standing;

    // A cold treatment's set point follows the probes, and is right only for now. What stands must do without them.
    private double WantedC => driver.AsBooked(
        settings.Program is { IsTreating: true, Program: { LimitC: { } limitC, LowestSupplyC: { } lowestC } }
            ? TreatmentSteering.BlindC(limitC, lowestC)
            : settings.SetpointC);

    /// <returns>False while it is in doubt what the cargo needs, and so the agent must not steer.</returns>
    public bool Follow(in Sample readings)
    {
        if (readings[Channel.SetpointC] is not { } unitC)
        {
            return !driver.IsLive;
        }

        if (settings.ReachUnitBy is { } expiry)
        {
            if (readings.Time > expiry && driver.IsLive && !AreSame(unitC, WantedC))
            {
                GiveUpOrder(unitC, readings.Time);
            }

            settings.NoteUnitReached();
        }

        var wantedC = WantedC;
        _seen = (unitC, AreSame(unitC, _seen.SetpointC) ? Math.Min(_seen.Readings + 1, ReadingsToBelieve) : 1);

        // The shore may speak before a new agent has first read the unit. A unit that stands as the agent was set up has not changed.
        var isAsSetUp = _agreedC is null && AreSame(unitC, driver.AsBooked(_startedAtC));
        if (AreSame(unitC, wantedC) || AreSame(unitC, _written?.SetpointC) || isAsSetUp || !driver.IsLive)
        {
            Agree(unitC);
        }

        if (!AreSame(unitC, _agreedC))
        {
            return _seen.Readings == ReadingsToBelieve && TakeOver(unitC, readings.Time);
        }

        if (!AreSame(unitC, wantedC))
        {
            Book(wantedC, unitC, readings.Time);
        }

        return true;
    }

    /// <summary>For a start in monitor. The unit is then on its own, so its set point wins when the agent next steers.</summary>
    public void Forget() => Keep(null);

    private static bool AreSame(double oneC, double? otherC) => Math.Abs(oneC - otherC ?? 1) < 0.005;

    private static double? Load(OutboxFile file)
    {
        try
        {
            return double.TryParse(file.ReadSetting(SettingName), CultureInfo.InvariantCulture, out var setpointC) ? setpointC : null;
        }
        catch (SqliteException)
        {
            return null;
        }
    }

    private void Book(double wantedC, double unitC, DateTimeOffset time)
    {
        var isRepeated = AreSame(wantedC, _written?.SetpointC);
        if (!isRepeated || (time - _written!.Value.Time).Duration() >= BetweenTries)
        {
            var refused = Invariant($"The unit does not take the set point of {wantedC} °C. By itself it would hold {unitC:0.##} °C.");
            _notices.Post("unit-setpoint", isRepeated ? refused : null);
            _written = (wantedC, time);
            driver.Book(wantedC);
        }
    }

    private void GiveUpOrder(double unitC, DateTimeOffset time)
    {
        var keptC = Math.Clamp(Math.Round(unitC, 2), Setpoint.MinimumC, Setpoint.MaximumC);
        var cause = Invariant($"The shore's {settings.SetpointC} °C expired before the unit could be reached. It stays at {keptC} °C.");
        tell(new UnitEvent(time, "setpoint-expired", cause));
        settings.GiveUpOrder(keptC, time, cause);
    }

    private bool TakeOver(double unitC, DateTimeOffset time)
    {
        unitC = Math.Round(unitC, 2);
        if (Setpoint.Problem(unitC) is not null)
        {
            _notices.Post("unit-setpoint", Invariant($"The unit is set to {unitC} °C, beyond the agent's range. It is left to itself."));
            return false;
        }

        var cause = Invariant($"The unit {(_agreedC is null ? "is" : "has been")} set to {unitC} °C at its own controller.");
        tell(new UnitEvent(time, "setpoint-from-unit", Invariant($"{cause} The agent holds that, in place of {settings.SetpointC} °C.")));
        settings.TakeFromUnit(unitC, time, cause);
        Agree(unitC);
        return true;
    }

    private void Agree(double unitC)
    {
        _written = null;
        _notices.Post("unit-setpoint", null);
        if (!AreSame(unitC, _agreedC))
        {
            Keep(unitC);
        }
    }

    private void Keep(double? agreedC)
    {
        _agreedC = agreedC;
        try
        {
            file.WriteSetting(SettingName, agreedC?.ToString(CultureInfo.InvariantCulture) ?? "");
        }
        catch (SqliteException)
        {
            // After a restart the unit's set point then counts as the newer one, which is the safe way to err.
        }
    }
}

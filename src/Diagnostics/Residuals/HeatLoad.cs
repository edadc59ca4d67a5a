using Reefer.Diagnostics.Twin;
using Reefer.Models;
using Reefer.Telemetry.Samples;

namespace Reefer.Diagnostics.Residuals;

/// <summary>The hold's heat balance: the cooling that is left after fans and heater, against what comes in through the walls.</summary>
internal sealed class HeatLoad() : Residual("The heat that leaks into the hold", "W", noise: new(35, 0.02), tolerance: new(250, 0.15))
{
    /// <summary>The terms before this one are the box's and the unit's own. The others change with the cargo.</summary>
    public const int FirstCargoTerm = 3;

    private const double PulseS = 400;

    public override IReadOnlyList<Channel> Needs { get; } = [Channel.CompressorHz];

    public override string Occasion => "holding a cargo's temperature";

    public override int LeastEntriesBefore => 18;

    public override bool IsBalance => true;

    public override bool IsFickle => true;

    public override Comparison? Compare(Moment twin, Terms terms)
    {
        if (twin[Channel.CompressorHz] is null || (twin.IsRunning && twin.Circuit is null)
            || twin.State.Hold is not { LaggedC: { } lagged } hold)
        {
            return null;
        }

        var (profile, acrossK) = (twin.Profile, twin.AmbientC - lagged[0]);
        var wallW = profile.Box.WallWPerK * acrossK;
        var fanW = twin[Channel.Mains] == 0 ? 0 : profile.Evaporator.FanW(twin.EvaporatorFan);
        var heaterW = profile.HeaterW * ((twin[Channel.HeaterPct] / 100) ?? twin[Channel.Defrost] ?? 0);
        terms.Add(0.5 * wallW, 0.4 * fanW, 0.4 * heaterW);

        // A living cargo breathes, the more the warmer it is, and is given fresh air whose water grows with the outside temperature.
        var living = Setpoint.IsChilled(hold.LoadedAtC) ? 1 : 0;
        var ventW = living == 0 ? 1.5 * (twin.AmbientC - 22) * Math.Abs(twin.AmbientC - 22) / 10
            : 100 * Math.Exp((twin.AmbientC - 22) / 14);
        terms.Add(200 + (800 * living), (2 + (8 * living)) * acrossK, Math.Min(ventW, 1000),
            (10 + (70 * living)) * (lagged[2] - hold.LoadedAtC));

        // The sun, at whatever hour it is noon.
        var (sine, cosine) = Math.SinCos(Math.Tau * twin.Time.TimeOfDay.TotalDays);
        terms.Add(150 * sine, 150 * cosine);

        // Heat that floor and cargo take up while the air is warmer than they are, and what a cargo that was loaded warm gives off.
        var airC = twin.IsDefrosting ? lagged[0] : twin.ReturnC;
        var ageDays = hold.CargoAgeS / Units.SecondsPerDay;
        terms.Add(1500 * (airC - lagged[0]), 800 * (airC - lagged[1]), 800 * (airC - lagged[2]));
        terms.Add(3000 * Math.Exp(-ageDays / 0.25), 2000 * Math.Exp(-ageDays / 0.7), 800 * Math.Exp(-ageDays / 1.6));

        // Three masses are a rough picture of a cargo, so the balance is in doubt while its temperature is on the move.
        var coolingW = twin.Circuit?.Flows.CoolingW ?? 0;
        var movingK = Math.Abs(lagged[0] - lagged[2]) + Math.Min(hold.UpsetK, 3);
        var doubtW = ((100 + (100 * living)) * movingK) + (150 * twin.EvaporatorFanUnknown) + (twin.FlowDoubt * coolingW);

        // In and after a defrost or a power cut, heat goes into ice and metal, and the return air is not that of the hold.
        doubtW += twin.Activity.IsCalm ? 0 : 300;

        // Samples as far apart as the compressor's pulses can keep missing them, or keep hitting them, for a day.
        doubtW += twin.Activity.StepS > PulseS ? 500 * twin.Activity.Pulsing : 0;
        return new(coolingW - fanW - heaterW, wallW, doubtW);
    }
}

using Reefer.Models.Identification;
using Reefer.Models.Profiles;
using Reefer.Models.Refrigerants;
using Reefer.Numerics.Dynamics;
using Reefer.Telemetry;
using Reefer.Telemetry.Samples;
using static System.FormattableString;

namespace Reefer.Cli.Lab.Identify;

/// <summary>Fits the earlier part of each unit's log, and judges the fit on the later part and on other files.</summary>
internal sealed class Identification
{
    public const double FittedShare = 0.7, GoodErrorPct = 10;

    private readonly UnitProfile _start;
    private readonly List<UnitLog> _logs;
    private readonly CoilSeries _cut;
    private readonly ProfileFit? _fit;
    private readonly Prediction? _heldOut;
    private readonly ArxResult? _arx;
    private readonly List<string> _notes = [];

    /// <param name="source">What the logs are called in a refusal.</param>
    /// <exception cref="BadInputException">The logs do not suffice. The message says what is missing.</exception>
    public Identification(string source, List<UnitLog> logs, UnitProfile start, bool arxOnly, CancellationToken stop)
    {
        (_logs, _start, _cut) = (logs, start, CoilSeries.Of(logs, Refrigerant.Named(start.Refrigerant)));
        var parts = logs.ConvertAll(log => log.Split(FittedShare));
        var (fitted, heldOut) = (_cut.Cut(parts.ConvertAll(part => part.Earlier)), _cut.Cut(parts.ConvertAll(part => part.Later)));
        var noArx = _cut.Shortfall(logs, fitted, heldOut);
        if (arxOnly && noArx is not null)
        {
            throw new BadInputException($"{source} gives no ARX model. {noArx}");
        }

        if (!arxOnly)
        {
            BadInputException Refusal(string why) =>
                new($"{source} gives no profile. {why}{(noArx is null ? " It does give ARX models, with --arx-only." : "")}");

            parts = logs.ConvertAll(log => log.SplitSteady(FittedShare));
            var (earlier, later) = (parts.ConvertAll(part => part.Earlier), parts.ConvertAll(part => part.Later));
            _fit = Shortfalls.ForProfile(logs, earlier, start) is [_, ..] missing
                ? throw Refusal(string.Join(' ', missing))
                : ProfileFit.Of(earlier, start, stop);
            _heldOut = Prediction.Of(_fit.Profile, start, later)
                ?? throw Refusal($"Its last {100 * (1 - FittedShare):0} % is held out. {TooFew(later)}");
            NoteReach(earlier);
        }

        if (logs.SelectMany(log => log.Assumed).Distinct().ToList() is [_, ..] assumed)
        {
            _notes.Add(
                $"A log has no {Shortfalls.Names(assumed)}. Without its column a fan is taken to run slowly, but the evaporator's fast "
                + "for chilled cargo, and the heater to run in defrosts alone.");
        }

        _arx = noArx is null ? Arx(_cut, fitted, heldOut) : null;
        _notes.AddRange(noArx is null ? [] : [$"The data gives no ARX model. {noArx}"]);
    }

    private static string Poor => $"A prediction is off by over {GoodErrorPct} %. Do not rely on this profile there: "
        + "see that every file is healthy running of one type, and fit data that covers the use.";

    private static string Restless => $"Outside steady running a prediction is off by over {GoodErrorPct} %. That is to be expected "
        + "where the compressor or the condenser's fan is switched every few minutes, since the pressures then never settle.";

    public CheckResult Check(string file, List<UnitLog> logs)
    {
        BadInputException Refusal(string why) => new($"--check {Quoted.Text(file)} cannot be judged. {why}");
        var prediction = _fit is null ? null
            : Shortfalls.Columns(logs) is { } columns ? throw Refusal(columns)
            : Prediction.Of(_fit.Profile, _start, logs) ?? throw Refusal(TooFew(logs));
        var series = _cut.Cut(logs);
        var arx = CoilSeries.CanJudge(series) ? _arx?.Model.Judge(series) : null;
        return prediction is null && arx is null
            ? throw Refusal(Invariant($"It has too few samples {_cut.PeriodS} s apart with the fans at speed {_cut.EvaporatorFan}."))
            : new CheckResult(file, prediction, arx);
    }

    public IdentifyResult Result(string name, List<CheckResult> checks)
    {
        var predictions = checks.Select(check => check.Prediction).Append(_heldOut).OfType<Prediction>().ToList();
        var isPoor = predictions.Exists(one => one.WorstErrorPct > GoodErrorPct);
        var isRestless = predictions.Exists(
            one => Math.Max(one.DischargePressure.RunningErrorPct, one.Power.RunningErrorPct) > GoodErrorPct);
        var values = _fit is null ? [] : ProfileFit.Keys
            .Select(key => new FittedValue(key, Factor.Value(_fit.Profile, key), Factor.Value(_start, key), _fit.Decided.Contains(key)))
            .ToList();
        var stuck = values.Where(one => one.Value != one.Start
            && Factor.Range(one.Key) is var (least, most) && (one.Value <= least || one.Value >= most));
        return new IdentifyResult(
            _logs.Count,
            _logs.Sum(log => log.Samples.Length),
            Math.Round(_logs.Sum(log => log.Hours), 1),
            _heldOut,
            checks,
            _arx,
            [
                .. _notes,
                .. stuck.Select(one => $"{one.Key} is at the end of the range that a profile allows."),
                .. isPoor ? [Poor] : isRestless ? [Restless] : Array.Empty<string>(),
            ],
            values,
            _fit is null ? null : _fit.Profile with { Name = name });
    }

    private static string TooFew(List<UnitLog> logs) => logs.Sum(log => log.Steady.Length) < Prediction.LeastSamples
        ? $"It has under {Prediction.LeastSamples} samples of steady running. {Shortfalls.WhyFewSteady(logs, Prediction.LeastSamples)}"
        : "In nearly all its steady running the valve starves the coil, at the lowest speed. Log the unit under more load.";

    private static ArxResult Arx(CoilSeries cut, List<Series> fitted, List<Series> heldOut)
    {
        var (all, chosen) = CoilArx.Fit(cut, fitted);
        return new ArxResult(chosen.Model.Order, all.ConvertAll(one => new OrderResult(one.Model.Order, one.Judge(heldOut))), chosen);
    }

    private void NoteReach(List<UnitLog> fitted)
    {
        var steady = fitted.SelectMany(log => log.Steady).ToList();
        string Span(Channel channel) =>
            Invariant($"{steady.Min(one => one[channel]):0} to {steady.Max(one => one[channel]):0}");
        _notes.Add(
            $"The fit saw {Span(Channel.CompressorHz)} Hz, return air from {Span(Channel.ReturnC)} °C and ambients from "
            + $"{Span(Channel.AmbientC)} °C. Beyond these the profile rests on the model and on {_start.Name}.");
        if (steady.All(one => UnitLog.Fans(one).Evaporator == 1))
        {
            _notes.Add(
                "The evaporator's fans never ran fast, so their power is a guess there. It is much of what a unit draws for chilled "
                + "cargo: add a log of that.");
        }
    }
}

/// <param name="Prediction">Null with <c>--arx-only</c>.</param>
/// <param name="Arx">Null where the file has too little at the model's period and fan speed.</param>
internal sealed record CheckResult(string File, Prediction? Prediction, IReadOnlyList<OutputFit>? Arx);

internal sealed record OrderResult(int Order, IReadOnlyList<OutputFit> HeldOut);

internal sealed record ArxResult(int Order, IReadOnlyList<OrderResult> Orders, CoilArx Model);

/// <param name="Decided">By the data. If not, the value is mostly the starting profile's.</param>
internal sealed record FittedValue(string Key, double Value, double Start, bool Decided);

internal sealed record IdentifyResult(
    int Containers,
    int Samples,
    double DurationH,
    Prediction? HeldOut,
    IReadOnlyList<CheckResult> Checks,
    ArxResult? Arx,
    IReadOnlyList<string> Notes,
    IReadOnlyList<FittedValue> Values,
    UnitProfile? Profile);

using Reefer.Models.Profiles;
using Reefer.Telemetry.Messages.TuningSets;

namespace Reefer.Control.ModelFree.Study;

/// <summary>Yu's eight indices, each as a ratio to another controller's. See <see cref="LoopTest.Run"/>.</summary>
internal sealed record LoopIndices(
    double IaeSupply, double IaeSuperheat, double ItaeSupply, double ItaeSuperheat1, double ItaeSuperheat2, double ItaeSuperheat3,
    double IavuValve, double IavuSpeed)
{
    public static LoopIndices Of(double[] indices, double[] baseline)
    {
        var ratio = Array.ConvertAll(LoopTest.Ratios(indices, baseline), value => Math.Round(value, 4));
        return new(ratio[0], ratio[1], ratio[2], ratio[3], ratio[4], ratio[5], ratio[6], ratio[7]);
    }

    public double[] All() => [IaeSupply, IaeSuperheat, ItaeSupply, ItaeSuperheat1, ItaeSuperheat2, ItaeSuperheat3, IavuValve, IavuSpeed];

    public double Mean() => Math.Round(All().Average(), 4);
}

/// <param name="Indices">Against the textbook PID.</param>
/// <param name="CombinedIndexWithoutAdaptation">With the estimate held at its first guess; null for a PID.</param>
/// <param name="Gains">Of a PID: the valve's loop, then the speed's.</param>
internal sealed record LoopRow(
    string Controller,
    string Scenario,
    LoopIndices Indices,
    LoopIndices IndicesAgainstTunedPid,
    LoopIndices? PaperIndices,
    double? CombinedIndexWithoutAdaptation,
    double SupplyErrorK,
    double SuperheatErrorK,
    IReadOnlyList<PidGains>? Gains)
{
    public double CombinedIndex => Indices.Mean();

    public double CombinedIndexAgainstTunedPid => IndicesAgainstTunedPid.Mean();

    public double? PaperCombinedIndex => PaperIndices?.Mean();
}

/// <summary>Tunes a PID and both model-free controllers on the tuning units, and then judges them on the others.</summary>
internal sealed record LoopStudy(IReadOnlyList<LoopRow> Rows, LoopsTuning Tuning)
{
    public const string Textbook = "textbook-pid", Tuned = "tuned-pid";

    // Yu's tables 1 and 2.
    private static readonly LoopIndices
        PaperSiso = new(0.2289, 0.3516, 1.0495, 0.3267, 0.6223, 0.1593, 1.0029, 0.9030),
        PaperMimo = new(0.9156, 0.5892, 0.2450, 0.9898, 0.8162, 0.5284, 0.9471, 0.6760);

    public static LoopStudy Run(UnitProfile type, int budget, long seed, CancellationToken stop)
    {
        var search = new LoopSearch([.. LoopCase.ForTuning(type, seed).Select(Baseline.Of)], budget, seed, stop);
        var (pid, siso, mimo) =
            (Task.Run(search.Pid, stop), Task.Run(() => search.Adaptive(false), stop), Task.Run(() => search.Adaptive(true), stop));
        Task.WhenAll(pid, siso, mimo).GetAwaiter().GetResult();
        var tuning = new LoopsTuning { Siso = siso.Result, Mimo = mimo.Result };
        return new LoopStudy([.. LoopCase.Judged(type, seed).SelectMany(judged => Judge(Baseline.Of(judged), pid.Result, tuning))], tuning);
    }

    private static LoopRow[] Judge(Baseline textbook, (PidGains Temperature, PidGains Superheat) pid, LoopsTuning tuning)
    {
        var (judged, tuned) = (textbook.Case, LoopTest.Run(textbook.Case, new PidLaw(pid.Temperature, pid.Superheat)));
        LoopRow Row(string controller, double[] indices, PidGains[]? gains) => new(
            controller, judged.Name, LoopIndices.Of(indices, textbook.Indices), LoopIndices.Of(indices, tuned), null, null,
            Math.Round(indices[0] / LoopTest.LengthS, 4), Math.Round(indices[1] / LoopTest.LengthS, 4), gains);

        LoopRow Adaptive(ControllerKind kind, LawTuning law, LoopIndices paper)
        {
            double[] Under(LawTuning parameters) => LoopTest.Run(judged, new AdaptiveLaw(parameters, kind == ControllerKind.MfacMimo));
            return Row(ControllerNames.Of(kind), Under(law), null) with
            {
                PaperIndices = judged.Name == "paper" ? paper : null,
                CombinedIndexWithoutAdaptation = LoopIndices.Of(Under(law with { Adaptation = 0 }), textbook.Indices).Mean(),
            };
        }

        return
        [
            Row(Textbook, textbook.Indices, [textbook.Temperature, textbook.Superheat]),
            Row(Tuned, tuned, [pid.Temperature, pid.Superheat]),
            Adaptive(ControllerKind.MfacSiso, tuning.Siso!, PaperSiso),
            Adaptive(ControllerKind.MfacMimo, tuning.Mimo!, PaperMimo),
        ];
    }
}

using System.Text.Json.Serialization;

namespace Reefer.Telemetry.Messages.TuningSets;

/// <summary>The parameters of the model-free loops. What is left out has its built-in value.</summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record LoopsTuning : ITuningSection
{
    /// <summary>For the controller <c>mfac-siso</c>.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public LawTuning? Siso { get; init; }

    /// <summary>For <c>mfac-mimo</c>.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public LawTuning? Mimo { get; init; }

    /// <summary>The economizer valve's opening, as a share of the expansion valve's.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? EconomizerShare { get; init; }

    public string? Problem() => Bounds.Value("economizer_share", EconomizerShare, 0, 1.5)
        ?? (Siso?.Problem() is { } siso ? $"siso.{siso}" : null)
        ?? (Siso?.IsCoupled == true ? "siso has no coupling_k: its two loops are separate." : null)
        ?? (Mimo?.Problem() is { } mimo ? $"mimo.{mimo}" : null);

    public string Describe() => string.Join(
        " and ",
        new[]
        {
            Siso is null ? null : "parameters for mfac-siso",
            Mimo is null ? null : "parameters for mfac-mimo",
            EconomizerShare is { } share ? FormattableString.Invariant($"economizer_share {share}") : null,
        }.OfType<string>().DefaultIfEmpty("the built-in model-free loops"));
}

/// <summary>One model-free adaptive controller (Yu, Hou and Zhang, 2018). Its parameters work together, so all must be given.</summary>
/// <param name="Adaptation">The estimator's step size, η.</param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record LawTuning(LoopTuning Temperature, LoopTuning Superheat, double Adaptation)
{
    public static (double Least, double Most) AdaptationRange => (0.001, 1);

    [JsonIgnore]
    public bool IsCoupled => Temperature.CouplingK != 0 || Superheat.CouplingK != 0;

    public string? Problem() => Bounds.Value("adaptation", Adaptation, 0, AdaptationRange.Most)
        ?? (Temperature.Problem() is { } temperature ? $"temperature.{temperature}" : null)
        ?? (Superheat.Problem() is { } superheat ? $"superheat.{superheat}" : null);
}

/// <summary>One output and the input that is paired with it. A period is 5 s, and an input counts as its logarithm.</summary>
/// <param name="ResponseK">The first guess of how far the input moves the output in a period: the size of φ₃.</param>
/// <param name="Momentum">The first guess of how much of the output's last change comes again: φ₁.</param>
/// <param name="MoveWeight">The penalty on the input's change, λ, as a multiple of the square of <paramref name="ResponseK"/>.</param>
/// <param name="Step">The share of the error that a period sets out to remove, ρ.</param>
/// <param name="Lead">The share of a change of reference that is answered at once, beside that.</param>
/// <param name="SmoothingS">The time constant of a filter on the reading.</param>
/// <param name="ApproachS">The time constant of the path along which the output is to reach a new reference.</param>
/// <param name="CouplingK">The first guess of how far the other input lowers the output in a period.</param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record LoopTuning(
    double ResponseK, double Momentum, double MoveWeight, double Step, double Lead, double SmoothingS, double ApproachS,
    double CouplingK = 0)
{
    /// <summary>In the order of the parameters.</summary>
    public static IReadOnlyList<(string Key, double Least, double Most)> Ranges { get; } =
    [
        ("response_k", 0.05, 50), ("momentum", 0.01, 2), ("move_weight", 0.05, 50), ("step", 0.01, 1), ("lead", 0, 5),
        ("smoothing_s", 0, 60), ("approach_s", 0, 120), ("coupling_k", -100, 100),
    ];

    public string? Problem() => Ranges
        .Zip([ResponseK, Momentum, MoveWeight, Step, Lead, SmoothingS, ApproachS, CouplingK], (range, value) => (range, value))
        .Select(one => Bounds.Value(one.range.Key, one.value, one.range.Least, one.range.Most))
        .FirstOrDefault(problem => problem is not null);
}

namespace Reefer.Telemetry.Messages.TuningSets;

/// <summary>One number of a tuning, with its range.</summary>
/// <param name="Value">Null for the built-in one.</param>
internal readonly record struct Parameter(string Key, double? Value, double Least, double Most)
{
    /// <param name="prefix">Goes before each key.</param>
    public static string? FirstProblem(IEnumerable<Parameter> all, string prefix = "") =>
        all.Select(one => Bounds.Value(prefix + one.Key, one.Value, one.Least, one.Most)).FirstOrDefault(problem => problem is not null);

    /// <summary>Key and value of each that is given.</summary>
    /// <inheritdoc cref="FirstProblem" path="/param"/>
    public static IEnumerable<string> Given(IEnumerable<Parameter> all, string prefix = "") =>
        all.Where(one => one.Value is not null).Select(one => FormattableString.Invariant($"{prefix}{one.Key} {one.Value}"));
}

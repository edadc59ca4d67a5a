using Reefer.Telemetry;

namespace Reefer.Cli.Lab.Compare;

/// <summary>What <c>--scenario</c> picks of a study's cases.</summary>
internal static class ScenarioChoice
{
    /// <param name="names">In any case. Without any, all are chosen.</param>
    /// <param name="called">Each gives a name that a case answers to: its own, or that of a group.</param>
    /// <exception cref="BadInputException">No case answers to one of the names.</exception>
    public static IReadOnlyList<T> From<T>(IReadOnlyList<T> cases, string[]? names, params Func<T, string>[] called)
    {
        var byName = called.SelectMany(nameOf => cases.Select(studied => (Name: nameOf(studied), Case: studied)))
            .ToLookup(one => one.Name, one => one.Case, StringComparer.OrdinalIgnoreCase);
        if (names?.FirstOrDefault(name => !byName.Contains(name)) is { } unknown)
        {
            var known = string.Join(", ", byName.Select(group => group.Key));
            throw new BadInputException($"There is no scenario called {Quoted.Text(unknown)}. Give one of {known}.");
        }

        return names is [_, ..] ? [.. names.SelectMany(name => byName[name]).Distinct()] : cases;
    }
}

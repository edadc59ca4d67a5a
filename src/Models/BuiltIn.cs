namespace Reefer.Models;

/// <summary>The data that is compiled into the library: refrigerants and unit profiles.</summary>
internal static class BuiltIn
{
    public static IEnumerable<string> Names(string kind) => typeof(BuiltIn).Assembly.GetManifestResourceNames()
        .Where(name => name.StartsWith(kind + "/", StringComparison.Ordinal))
        .Select(name => name[(kind.Length + 1)..])
        .Order(StringComparer.Ordinal);

    public static string Text(string kind, string name)
    {
        using var reader = new StreamReader(typeof(BuiltIn).Assembly.GetManifestResourceStream($"{kind}/{name}")
            ?? throw new ArgumentException($"{name} is not among the built-in {kind}.", nameof(name)));
        return reader.ReadToEnd();
    }
}

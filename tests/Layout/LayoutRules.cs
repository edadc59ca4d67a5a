using System.Xml.Linq;

namespace Reefer.Layout.Tests;

/// <summary>Which folder may use which, checked against the project files of a checkout.</summary>
internal sealed class LayoutRules(string root)
{
    private const string All = "*";

    /// <summary>A folder may also use whatever the folders in its row may use.</summary>
    private static readonly Dictionary<string, string[]> MayUse = new()
    {
        ["src/Numerics"] = [],
        ["src/Telemetry"] = [],
        ["src/Models"] = ["src/Numerics", "src/Telemetry"],
        ["src/Control"] = ["src/Models"],
        ["src/Diagnostics"] = ["src/Models"],
        ["src/Reports"] = ["src/Control", "src/Diagnostics"],
        ["edge"] = ["src/Control", "src/Diagnostics"],
        ["cloud/Core"] = ["src/Control", "src/Diagnostics"],
        ["cloud/Storage"] = ["cloud/Core"],
        ["cloud/Server"] = ["cloud/Core", "cloud/Storage", "cloud/Web", "src/Reports"],
        ["cloud/Functions"] = ["cloud/Core", "cloud/Storage"],
        ["cloud/Web"] = [],
        ["src/Gateway"] = ["edge"],
        ["src/Cli"] = [All],
        ["tests"] = [All],
        ["bench"] = [All],
    };

    private static readonly string[] Checkers = ["tests", "bench"];
    private static readonly string[] Generated = ["artifacts", "bin", "obj", "node_modules"];

    // Linking another folder's source or importing its build steps is as much a use as referring to its project.
    private static readonly string[] Arrows = ["ProjectReference", "Import", "Compile", "Protobuf", "EmbeddedResource"];

    public IEnumerable<string> Projects => BuildFiles.Where(path => path.EndsWith(".csproj", StringComparison.Ordinal));

    private IEnumerable<string> BuildFiles => FilesUnder(root)
        .Where(path => Path.GetExtension(path) is ".csproj" or ".props" or ".targets").Select(Relative).Order(StringComparer.Ordinal);

    public IEnumerable<(string From, string To)> Uses =>
        from file in BuildFiles
        from element in Elements(file)
        where Arrows.Contains(element.Name.LocalName)
        from path in ((string?)element.Attribute("Include") ?? (string?)element.Attribute("Project") ?? "").Split(';')
        let used = RowOf(Resolve(file, path))
        let user = RowOf(file)
        where user is not null && used is not null && user != used
        select (user, used);

    public IEnumerable<string> WrongArrows =>
        Uses.Where(use => !Allows(use.From, use.To)).Select(use => $"{use.From} may not use {use.To}");

    public IEnumerable<string> ProjectsOutsideTable =>
        Projects.Where(path => RowOf(path) is not { } row || (!Checkers.Contains(row) && row != path[..path.LastIndexOf('/')]));

    public IEnumerable<string> ProjectsOutsideSolution =>
        Projects.Except(Elements("Reefer.slnx").Select(element => Resolve("Reefer.slnx", (string?)element.Attribute("Path") ?? ".")));

    public IEnumerable<string> PackagesWithOwnVersion =>
        from file in BuildFiles
        from element in Elements(file)
        where element.Name.LocalName == "PackageReference"
        let settings = element.Attributes().Select(setting => setting.Name).Concat(element.Elements().Select(setting => setting.Name))
        where settings.Any(name => name.LocalName is "Version" or "VersionOverride")
        select $"{file}: {(string?)element.Attribute("Include") ?? (string?)element.Attribute("Update")}";

    public static bool Allows(string from, string to) => Checkers.Contains(to)
        ? Checkers.Contains(from)
        : MayUse[from].Any(next => next == All || next == to || Allows(next, to));

    private static string? RowOf(string path) => MayUse.Keys.FirstOrDefault(row => path.StartsWith(row + "/", StringComparison.Ordinal));

    private static IEnumerable<string> FilesUnder(string folder) => Directory.GetFiles(folder).Concat(
        new DirectoryInfo(folder).GetDirectories()
            .Where(inner => !inner.Name.StartsWith('.') && !Generated.Contains(inner.Name))
            .SelectMany(inner => FilesUnder(inner.FullName)));

    private IEnumerable<XElement> Elements(string file) => XDocument.Load(Path.Combine(root, file)).Descendants();

    private string Resolve(string file, string path) => Relative(Path.Combine(
        root,
        Path.GetDirectoryName(file)!,
        path.Trim().Replace('\\', '/').Replace("$(MSBuildThisFileDirectory)", "./").Replace("$(MSBuildProjectDirectory)", ".")));

    private string Relative(string path) => Path.GetRelativePath(root, path).Replace('\\', '/');
}

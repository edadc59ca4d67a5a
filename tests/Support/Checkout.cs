namespace Reefer.Tests.Support;

/// <summary>Where the repository is, and the reference data that may lie beside it.</summary>
internal static class Checkout
{
    public static string Root { get; } = FindRoot();

    /// <summary>A file or folder of reference data. The calling test is skipped when it is absent.</summary>
    public static string ReferenceData(string name)
    {
        var folder = Environment.GetEnvironmentVariable("REEFER_REFERENCE_DATA") ?? Path.Combine(Root, "..", "shared", "data");
        var path = Path.GetFullPath(Path.Combine(folder, name));
        Assert.SkipUnless(Path.Exists(path), $"The reference data {name} is absent. Set REEFER_REFERENCE_DATA to its folder.");
        return path;
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (folder is not null && !File.Exists(Path.Combine(folder.FullName, "Reefer.slnx")))
        {
            folder = folder.Parent;
        }

        return folder?.FullName ?? throw new InvalidOperationException("The tests must run inside the checkout.");
    }
}

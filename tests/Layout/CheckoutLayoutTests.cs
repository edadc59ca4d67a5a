namespace Reefer.Layout.Tests;

public class CheckoutLayoutTests
{
    private readonly LayoutRules _layout = new(Checkout.Root);

    [Fact]
    public void Every_folder_uses_only_what_its_row_allows()
    {
        Assert.Contains(("src/Models", "src/Numerics"), _layout.Uses);
        Assert.Empty(_layout.WrongArrows);
    }

    [Fact]
    public void Edge_and_cloud_never_refer_to_each_other()
    {
        foreach (var folder in Directory.GetDirectories(Path.Combine(Checkout.Root, "cloud")))
        {
            var cloud = $"cloud/{Path.GetFileName(folder)}";
            Assert.False(LayoutRules.Allows("edge", cloud) || LayoutRules.Allows(cloud, "edge"), cloud);
        }
    }

    [Fact]
    public void Every_project_is_in_the_table() => Assert.Empty(_layout.ProjectsOutsideTable);

    [Fact]
    public void Every_project_is_in_the_solution() => Assert.Empty(_layout.ProjectsOutsideSolution);

    [Fact]
    public void Package_versions_are_pinned_centrally() => Assert.Empty(_layout.PackagesWithOwnVersion);
}

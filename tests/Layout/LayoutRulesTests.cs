namespace Reefer.Layout.Tests;

public sealed class LayoutRulesTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("edge", """<ProjectReference Include="../cloud/Core/A.csproj" />""", "cloud/Core")]
    [InlineData("cloud/Server", """<ProjectReference Include="..\..\edge\A.csproj" />""", "edge")]
    [InlineData("src/Control", """<ProjectReference Include="../Models/A.csproj;../Diagnostics/A.csproj" />""", "src/Diagnostics")]
    [InlineData("src/Numerics", """<Compile Include="$(MSBuildThisFileDirectory)../Telemetry/A.cs" />""", "src/Telemetry")]
    [InlineData("src/Cli", """<ProjectReference Include="../../tests/Cli/A.csproj" />""", "tests")]
    public void A_wrong_arrow_is_caught(string folder, string item, string used) =>
        Assert.Equal([$"{folder} may not use {used}"], With(folder, item).WrongArrows);

    [Fact]
    public void A_folder_may_use_what_its_allowed_folders_use()
    {
        var layout = With("cloud/Storage", """<ProjectReference Include="../../src/Telemetry/A.csproj" />""");

        Assert.Single(layout.Uses);
        Assert.Empty(layout.WrongArrows);
    }

    [Theory]
    [InlineData("src/Helpers")]
    [InlineData("edge/Extra")]
    public void A_stray_project_is_caught(string folder)
    {
        var layout = With(folder, "");

        Assert.Equal([$"{folder}/A.csproj"], layout.ProjectsOutsideTable);
        Assert.Equal([$"{folder}/A.csproj"], layout.ProjectsOutsideSolution);
    }

    [Theory]
    [InlineData("""<PackageReference Include="Sep" Version="1.0" />""")]
    [InlineData("""<PackageReference Include="Sep" VersionOverride="1.0" />""")]
    [InlineData("""<PackageReference Include="Sep"><Version>1.0</Version></PackageReference>""")]
    public void A_package_with_its_own_version_is_caught(string item) =>
        Assert.Equal(["edge/A.csproj: Sep"], With("edge", item).PackagesWithOwnVersion);

    private LayoutRules With(string folder, string item)
    {
        Directory.CreateDirectory(_folder.File(folder));
        File.WriteAllText(_folder.File($"{folder}/A.csproj"), $"<Project><ItemGroup>{item}</ItemGroup></Project>");
        File.WriteAllText(_folder.File("Reefer.slnx"), "<Solution />");
        return new LayoutRules(_folder.Path);
    }
}

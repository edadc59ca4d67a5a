namespace Reefer.Cli.Tests.Lab;

public sealed class DiagramCommandTests
{
    [Fact]
    public async Task The_manual_shows_the_present_structure()
    {
        var page = File.ReadAllText(Path.Combine(Checkout.Root, "docs", "lab.md")).ReplaceLineEndings();
        var diagram = (await Run.Of("lab", "diagram")).Output;

        Assert.True(page.Contains($"```mermaid{Environment.NewLine}{diagram}```"), $"Put this into docs/lab.md:\n{diagram}");
    }

    [Theory]
    [InlineData("mermaid", "|")]
    [InlineData("dot", " -> ")]
    public async Task Every_connection_inside_the_container_is_a_line(string format, string mark)
    {
        var inside = (await Run.Of("lab", "diagram", "--json")).Json.GetProperty("connections").EnumerateArray()
            .Count(connection => !connection.GetProperty("node").GetString()!.StartsWith("outside.", StringComparison.Ordinal));

        Assert.InRange(inside, 20, 100);
        Assert.Equal(inside, (await Run.Of("lab", "diagram", "--format", format)).Output.Split('\n').Count(line => line.Contains(mark)));
    }

    [Fact]
    public async Task An_unknown_format_is_refused() => (await Run.Of("lab", "diagram", "--format", "svg")).AssertRefused("mermaid, dot");
}

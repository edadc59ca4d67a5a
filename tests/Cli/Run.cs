using System.Text.Json;

namespace Reefer.Cli.Tests;

/// <summary>One run of the command, in this process.</summary>
internal sealed record Run(int Code, string Output, string Error)
{
    /// <summary>Standard output, which must be one JSON document from a run that succeeded.</summary>
    public JsonElement Json
    {
        get
        {
            Assert.True(Code == 0, Error);
            return JsonElement.Parse(Output);
        }
    }

    public static async Task<Run> Of(params string[] arguments)
    {
        using var output = new StringWriter();
        using var error = new StringWriter();
        var code = await ReeferCommand.RunAsync(arguments, output, error, CancellationToken.None);
        return new Run(code, output.ToString(), error.ToString());
    }

    public void AssertRefused(string cause)
    {
        Assert.Equal((2, ""), (Code, Output));
        Assert.Contains(cause, Assert.Single(Error.Split('\n', StringSplitOptions.RemoveEmptyEntries)));
    }
}

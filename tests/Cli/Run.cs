using System.Text.Json;

namespace Reefer.Cli.Tests;

/// <summary>One run of the command, in this process.</summary>
internal sealed record Run(int Code, string Output, string Error)
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    /// <summary>Standard output, which must be one JSON document from a run that succeeded.</summary>
    public JsonElement Json
    {
        get
        {
            Assert.True(Code == 0, Error);
            return JsonElement.Parse(Output);
        }
    }

    public static Task<Run> Of(params string[] arguments) => Until(CancellationToken.None, arguments);

    /// <param name="stop">As Ctrl+C.</param>
    public static async Task<Run> Until(CancellationToken stop, params string[] arguments)
    {
        using var deadline = new CancellationTokenSource(Patience);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(stop, deadline.Token);
        using var output = new StringWriter();
        using var error = new StringWriter();
        var code = await ReeferCommand.RunAsync(arguments, output, error, either.Token);

        // A server or a demo that is stopped ends well, which must not pass for having finished.
        Assert.False(deadline.IsCancellationRequested, $"`reefer {string.Join(' ', arguments)}` did not end within {Patience}.");
        return new Run(code, output.ToString(), error.ToString());
    }

    public void AssertRefused(string cause)
    {
        Assert.Equal((2, ""), (Code, Output));
        Assert.Contains(cause, Assert.Single(Error.Split('\n', StringSplitOptions.RemoveEmptyEntries)));
    }
}

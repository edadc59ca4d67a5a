using System.CommandLine;
using System.Text.Encodings.Web;
using System.Text.Json;
using Reefer.Telemetry;

namespace Reefer.Cli.Shell;

/// <summary>Where a command prints. With <c>--json</c>, standard output is one JSON document and all else goes to standard error.</summary>
internal sealed class Terminal(ParseResult parsed)
{
    private static readonly JsonSerializerOptions Indented = new(Json.Options)
    {
        WriteIndented = true,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    /// <summary>Every command adds this option.</summary>
    public static Option<bool> JsonOption { get; } = new("--json") { Description = "Print the result as one JSON document." };

    public bool IsJson { get; } = parsed.GetValue(JsonOption);

    /// <summary>Standard error: progress, notes and logs.</summary>
    public TextWriter Notes { get; } = TextWriter.Synchronized(parsed.InvocationConfiguration.Error);

    /// <summary>For what a person reads: standard output, unless that is kept for JSON.</summary>
    public TextWriter Text => IsJson ? Notes : parsed.InvocationConfiguration.Output;

    /// <summary>Prints the command's result, as JSON or for a person.</summary>
    public void Result<T>(T result, Action<TextWriter> describe)
    {
        var output = parsed.InvocationConfiguration.Output;
        if (IsJson)
        {
            output.WriteLine(JsonSerializer.Serialize(result, Indented));
        }
        else
        {
            describe(output);
        }

        output.Flush();
    }
}

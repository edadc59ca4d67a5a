using Microsoft.Extensions.Logging;
using Reefer.Telemetry;

namespace Reefer.Cli.Edge;

/// <summary>One line to a message, with its time and level.</summary>
internal sealed class LineLogger(TextWriter writer, TimeProvider clock) : ILogger
{
    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public bool IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Information;

    public void Log<TState>(
        LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter)
    {
        if (!IsEnabled(logLevel))
        {
            return;
        }

        var level = logLevel switch { LogLevel.Information => "", LogLevel.Warning => "warning: ", _ => "error: " };
        var time = DateTimeOffset.FromUnixTimeSeconds(clock.GetUtcNow().ToUnixTimeSeconds());
        try
        {
            writer.WriteLine($"{IsoTime.Format(time)} {level}{formatter(state, exception)}");
        }
        catch (IOException)
        {
            // The log may lie on the very disk that is full, and control must outlive that.
        }
    }
}

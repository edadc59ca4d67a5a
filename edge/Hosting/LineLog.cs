using Microsoft.Extensions.Logging;
using Reefer.Telemetry;

namespace Reefer.Edge.Hosting;

/// <summary>One line to a message, with its time and level. Of an exception it gives the cause, and no stack trace.</summary>
internal sealed class LineLog(TextWriter writer, TimeProvider clock, LogLevel least = LogLevel.Information) : ILoggerFactory, ILogger
{
    public ILogger CreateLogger(string categoryName) => this;

    public void AddProvider(ILoggerProvider provider) => throw new NotSupportedException();

    public void Dispose()
    {
    }

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public bool IsEnabled(LogLevel logLevel) => logLevel >= least;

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
            writer.WriteLine($"{IsoTime.Format(time)} {level}{formatter(state, exception)} {exception?.Message}".TrimEnd());
        }
        catch (IOException)
        {
            // The log may lie on the very disk that is full, and control must outlive that.
        }
    }
}

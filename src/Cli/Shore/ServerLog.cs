using Microsoft.Extensions.Logging;
using Reefer.Cli.Edge;

namespace Reefer.Cli.Shore;

/// <summary>The server's log: one line to a message. Of an exception it gives the cause, and no stack trace.</summary>
internal sealed class ServerLog(TextWriter writer, TimeProvider clock) : ILoggerFactory, ILogger
{
    private readonly LineLogger _lines = new(writer, clock);

    public ILogger CreateLogger(string categoryName) => this;

    public void AddProvider(ILoggerProvider provider) => throw new NotSupportedException();

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public bool IsEnabled(LogLevel logLevel) => _lines.IsEnabled(logLevel);

    public void Log<TState>(
        LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter) =>
        _lines.Log(logLevel, eventId, state, exception, (message, cause) => $"{formatter(message, cause)} {cause?.Message}".TrimEnd());

    public void Dispose()
    {
    }
}

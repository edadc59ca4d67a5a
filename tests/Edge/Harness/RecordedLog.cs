using Microsoft.Extensions.Logging;

namespace Reefer.Edge.Tests.Harness;

internal sealed class RecordedLog : ILogger
{
    public Inbox<string> Lines { get; } = new();

    public IEnumerable<string> With(string text) => Lines.All.Where(line => line.Contains(text, StringComparison.Ordinal));

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public bool IsEnabled(LogLevel logLevel) => true;

    public void Log<TState>(
        LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter) =>
        Lines.Add(formatter(state, exception));
}

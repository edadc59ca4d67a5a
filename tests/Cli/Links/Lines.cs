using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;
using Reefer.Edge.Uplinks;

namespace Reefer.Cli.Tests.Links;

/// <summary>A log that can be waited on.</summary>
internal sealed class Lines : ILogger
{
    private readonly ConcurrentQueue<string> _lines = [];
    private readonly Signal _added = new();

    public void Add(string line)
    {
        _lines.Enqueue(line);
        _added.Raise();
    }

    public int Count(string text) => _lines.Count(line => line.Contains(text, StringComparison.Ordinal));

    public async Task UntilAsync(string text, int times = 1)
    {
        for (var added = _added.Next; Count(text) < times; added = _added.Next)
        {
            await added.WaitAsync(Child.Patience).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            Assert.True(added.IsCompleted, $"No line says \"{text}\". {this}");
        }
    }

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public bool IsEnabled(LogLevel logLevel) => true;

    public void Log<TState>(
        LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter) =>
        Add(formatter(state, exception));

    public override string ToString() => string.Join('\n', _lines.TakeLast(20));
}

using System.Text.Json;
using Reefer.Telemetry;

namespace Reefer.Edge.Drivers;

/// <summary>
/// A clock that is told the time, one line after another. Whoever steps an agent and a served unit in turn runs them as fast as the
/// machine allows, with the same result on any machine. Its timers keep real time.
/// </summary>
internal sealed class SteppedClock(TextReader times) : TimeProvider
{
    private const int LongestLine = 64;

    private static readonly TimeSpan LongestStep = TimeSpan.FromDays(31);

    private long _ticks;
    private int _lines;

    public override long TimestampFrequency => TimeSpan.TicksPerSecond;

    public override DateTimeOffset GetUtcNow() => new(Volatile.Read(ref _ticks), TimeSpan.Zero);

    public override long GetTimestamp() => Volatile.Read(ref _ticks);

    /// <summary>Waits for the next time. False at the end of the input, and when stopped.</summary>
    /// <exception cref="BadInputException">The line is no time, or not one that can follow the last.</exception>
    public async Task<bool> StepAsync(CancellationToken stop)
    {
        // A read of standard input cannot be cancelled, so it is left behind.
        var reading = Task.Run(ReadLine, CancellationToken.None);
        await ((Task)reading.WaitAsync(stop)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (stop.IsCancellationRequested || await reading is not { } line)
        {
            return false;
        }

        var place = $"Standard input, line {++_lines}: {Quoted.Text(line)}";
        if (!IsoTime.TryParse(line.Trim(), out var time) || time.Year > 9000)
        {
            throw new BadInputException($"{place} is not a time. Give one like 2026-03-02T12:00:05Z.");
        }

        if (_lines > 1 && (time < GetUtcNow() || time - GetUtcNow() > LongestStep))
        {
            throw new BadInputException($"{place} must lie from 0 to {LongestStep.Days} days after the time before it.");
        }

        Volatile.Write(ref _ticks, time.UtcTicks);
        return true;
    }

    /// <summary>Runs the agent at the present time and at each that follows, and answers each with the sample last taken.</summary>
    public async Task RunAsync(Agent agent, TextWriter answers, CancellationToken stop)
    {
        agent.Start();
        do
        {
            agent.CatchUp();
            await answers.WriteLineAsync(JsonSerializer.Serialize(new { Time = GetUtcNow(), agent.Status().Latest }, Json.Options));
        }
        while (await StepAsync(stop));
    }

    private string? ReadLine()
    {
        Span<char> line = stackalloc char[LongestLine];
        var (length, next) = (0, 0);
        while (length < LongestLine && (next = times.Read()) is not (-1 or '\n'))
        {
            line[length++] = (char)next;
        }

        return next == -1 && length == 0 ? null : line[..length].ToString();
    }
}

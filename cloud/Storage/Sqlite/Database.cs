using System.Collections.Concurrent;
using Microsoft.Data.Sqlite;
using Reefer.Telemetry;

namespace Reefer.Cloud.Storage.Sqlite;

/// <summary>
/// SQLite in WAL mode: any number of readers, and one thread that writes. The writes that wait while a commit is being flushed share
/// the next one, so the busier the server is, the less each costs.
/// </summary>
internal sealed class Database : IAsyncDisposable
{
    private const int MostWritesInCommit = 256;
    private const int MostIdleReaders = 16;

    private readonly string _file;
    private readonly BlockingCollection<Write> _writes = [];
    private readonly ConcurrentStack<Connection> _readers = [];
    private readonly Task _writing;

    /// <exception cref="BadInputException">The file is not a database that this release can use.</exception>
    public Database(string file)
    {
        _file = file;
        var writer = OpenWriter(file);
        _writing = Task.Factory.StartNew(() => WriteAll(writer), default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    /// <summary>Reads one snapshot, on the caller's thread: SQLite has no asynchronous I/O, and a reader waits for no lock.</summary>
    public Task<T> ReadAsync<T>(Func<Connection, T> read, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        ObjectDisposedException.ThrowIf(_writing.IsCompleted, this);
        var reader = _readers.TryPop(out var idle) ? idle : new Connection(_file);
        var reusable = false;
        try
        {
            reader.Execute("BEGIN");
            var result = read(reader);
            reader.Execute("COMMIT");
            reusable = _readers.Count < MostIdleReaders;
            return Task.FromResult(result);
        }
        finally
        {
            if (reusable)
            {
                _readers.Push(reader);
            }
            else
            {
                reader.Dispose();
            }
        }
    }

    /// <summary>Completes once the change is on disk. A change that throws is undone, and the others in its commit are not.</summary>
    public Task WriteAsync(Action<Connection> change, CancellationToken cancellation)
    {
        var write = new Write(change);
        _writes.Add(write, cancellation);
        return write.Done.Task;
    }

    public async Task<T> WriteAsync<T>(Func<Connection, T> change, CancellationToken cancellation)
    {
        T result = default!;
        await WriteAsync(connection => { result = change(connection); }, cancellation);
        return result;
    }

    public async ValueTask DisposeAsync()
    {
        while (_readers.TryPop(out var reader))
        {
            reader.Dispose();
        }

        _writes.CompleteAdding();
        await _writing;
    }

    private static Connection OpenWriter(string file)
    {
        Connection? writer = null;
        try
        {
            writer = new Connection(file);
            Schema.Upgrade(writer, file, Schema.Migrations);
            writer.Execute("PRAGMA journal_mode = WAL; PRAGMA cache_size = -32000; PRAGMA journal_size_limit = 16777216");
            return writer;
        }
        catch (Exception problem)
        {
            writer?.Dispose();
            if (problem is SqliteException failure)
            {
                throw DataFolder.Unusable(file, failure);
            }

            throw;
        }
    }

    private static void Commit(Connection writer, List<Write> group)
    {
        writer.RollBack();
        writer.Execute("BEGIN IMMEDIATE");
        foreach (var write in group)
        {
            writer.Execute("SAVEPOINT one");
            try
            {
                write.Change(writer);
            }
            catch (Exception problem)
            {
                write.Done.SetException(problem);

                // This throws if the failure took the whole transaction with it, and then the whole group fails.
                writer.Execute("ROLLBACK TO one");
            }

            writer.Execute("RELEASE one");
        }

        writer.Execute("COMMIT");
    }

    private void WriteAll(Connection writer)
    {
        using (writer)
        {
            foreach (var first in _writes.GetConsumingEnumerable())
            {
                List<Write> group = [first];
                while (group.Count < MostWritesInCommit && _writes.TryTake(out var next))
                {
                    group.Add(next);
                }

                try
                {
                    Commit(writer, group);
                    group.ForEach(write => write.Done.TrySetResult());
                }
                catch (Exception problem)
                {
                    group.ForEach(write => write.Done.TrySetException(problem));
                }
            }
        }
    }

    private sealed record Write(Action<Connection> Change)
    {
        public TaskCompletionSource Done { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}

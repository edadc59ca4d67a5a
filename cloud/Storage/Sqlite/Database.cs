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
    private const int MostWritesInCommit = 4096;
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

    /// <summary>
    /// Completes once the change is on disk. A change that throws is undone, and the others in its commit are not; they are run again.
    /// </summary>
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

            // A page that many commits change, as those of the containers are, is copied out of the log once for 64 MB of it.
            writer.Script("""
                PRAGMA journal_mode = WAL; PRAGMA cache_size = -64000;
                PRAGMA wal_autocheckpoint = 8000; PRAGMA journal_size_limit = 134217728
                """);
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

    // A savepoint copies each page that its write changes, so they are set only for a group in which a write has failed.
    private static void Commit(Connection writer, List<Write> group)
    {
        writer.RollBack();
        writer.Execute("BEGIN IMMEDIATE");
        try
        {
            group.ForEach(write => write.Change(writer));
        }
        catch (Exception) when (group.Count > 1)
        {
            writer.RollBack();
            writer.Execute("BEGIN IMMEDIATE");
            ChangeEach(writer, group);
        }

        writer.Execute("COMMIT");
    }

    private static void ChangeEach(Connection writer, List<Write> group)
    {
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
    }

    // Other processes must not wait for the lock until this one's next write.
    private static void Release(Connection writer)
    {
        try
        {
            writer.RollBack();
        }
        catch (SqliteException)
        {
            // The next commit tries again, and reports it.
        }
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
                    Release(writer);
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

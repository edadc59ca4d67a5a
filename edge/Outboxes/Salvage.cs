using Microsoft.Data.Sqlite;

namespace Reefer.Edge.Outboxes;

/// <summary>What is done with a file that the agent cannot start on.</summary>
internal static class Salvage
{
    /// <summary>Renames the file and its log, to a name that is free.</summary>
    public static string SetAside(string path)
    {
        var aside = Enumerable.Range(1, int.MaxValue - 1).Select(number => $"{path}.damaged-{number}").First(name => !Path.Exists(name));

        // The log goes first. Left behind by a power cut, it would be played into the new file.
        foreach (var suffix in (string[])["-wal", "-journal", ""])
        {
            if (File.Exists(path + suffix))
            {
                File.Move(path + suffix, aside + suffix);
            }
        }

        return aside;
    }

    /// <summary>Copies each table's rows from either end, as far as they can be read. The shore's set point is among them.</summary>
    /// <returns>How many samples and events were copied.</returns>
    public static int Copy(string path, OutboxFile into, bool withEntries)
    {
        Dictionary<(Lane, long), int> items = [];
        void CopyEntry(SqliteDataReader row)
        {
            var entry = new Entry((Lane)row.GetInt32(0), row.GetInt64(1), row.GetInt32(2), row.GetFieldValue<byte[]>(3));
            into.Put([entry]);
            items[(entry.Lane, entry.Number)] = entry.Items;
        }

        foreach (var way in (string[])["ASC", "DESC"])
        {
            Rows(path, into, $"SELECT * FROM settings ORDER BY name {way}", row => into.WriteSetting(row.GetString(0), row.GetString(1)));
            if (withEntries)
            {
                Rows(path, into, $"SELECT lane, number, items, payload FROM entries ORDER BY lane {way}, number {way}", CopyEntry);
            }
        }

        return items.Values.Sum();
    }

    private static void Rows(string path, OutboxFile into, string select, Action<SqliteDataReader> copy) => into.Transact(() =>
    {
        try
        {
            var settings = new SqliteConnectionStringBuilder { DataSource = path, Pooling = false, Mode = SqliteOpenMode.ReadOnly };
            using var connection = new SqliteConnection(settings.ToString());
            connection.Open();

            // With this, SQLite reads a file that is shorter than its header says.
            using var command = new SqliteCommand($"PRAGMA writable_schema = ON; {select}", connection) { CommandTimeout = 1 };
            using var rows = command.ExecuteReader();
            while (rows.Read())
            {
                copy(rows);
            }
        }
        catch (Exception problem) when (problem is SqliteException or InvalidOperationException or OverflowException)
        {
            // The rest stays in the file.
        }
    });
}

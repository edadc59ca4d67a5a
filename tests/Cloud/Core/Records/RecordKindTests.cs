using Reefer.Cloud.Core.Records;
using Reefer.Cloud.Storage.Sqlite;

namespace Reefer.Cloud.Tests.Core.Records;

public sealed class RecordKindTests : IAsyncLifetime, IDisposable
{
    private readonly TemporaryFolder _folder = new();
    private readonly SqliteStore _store;
    private readonly RecordKind<Note> _notes;

    public RecordKindTests()
    {
        _store = new SqliteStore(DataFolder.Open(_folder.Path));
        _notes = new(_store.Records, "note");
    }

    [Fact]
    public async Task A_write_on_a_stale_revision_changes_nothing()
    {
        var first = (await _notes.InsertAsync("", "a", new(1), default))!;
        Assert.Null(await _notes.InsertAsync("", "a", new(2), default));
        var second = (await _notes.ReplaceAsync("", "a", new(3), first, default))!;
        Assert.Null(await _notes.ReplaceAsync("", "a", new(4), first, default));
        Assert.False(await _notes.DeleteAsync("", "a", first, default));

        Assert.Equal(new Stored<Note>("a", new(3), second), await _notes.FindAsync("", "a", default));
        Assert.True(await _notes.DeleteAsync("", "a", second, default));
        Assert.Null(await _notes.FindAsync("", "a", default));
    }

    [Fact]
    public async Task Updates_at_once_are_all_counted()
    {
        await Task.WhenAll(Enumerable.Range(0, 20).Select(_ => _notes.UpdateAsync("", "a", held => new((held?.Count ?? 0) + 1), default)));

        Assert.Equal(20, (await _notes.FindAsync("", "a", default))!.Value.Count);
    }

    [Fact]
    public async Task A_prefix_is_listed_in_pages_and_in_ordinal_order()
    {
        foreach (var key in "b a} ab a aB a! A".Split(' '))
        {
            await _notes.InsertAsync("p", key, new(0), default);
        }

        await _notes.InsertAsync("q", "aa", new(0), default);

        Assert.Equal(["a", "a!"], (await _notes.ListAsync("p", KeyRange.Prefix("a"), 2, default)).Select(note => note.Key));
        Assert.Equal(
            ["a!", "aB", "ab", "a}"], (await _notes.ListAsync("p", KeyRange.Prefix("a").After("a"), 9, default)).Select(note => note.Key));
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public async Task A_range_is_read_whole_whether_or_not_its_last_page_is_full(int atOnce)
    {
        await Task.WhenAll("abcde".Select(key => _notes.InsertAsync("p", $"{key}", new(0), default)));

        var all = await _notes.ReadAllAsync("p", KeyRange.All.After("a"), default, atOnce).ToListAsync();

        Assert.Equal(["b", "c", "d", "e"], all.Select(note => note.Key));
    }

    [Fact]
    public async Task An_older_version_is_read_and_a_newer_one_refused()
    {
        var later = new RecordKind<Note>(_store.Records, "note", version: 2);
        await _notes.InsertAsync("", "a", new(1), default);

        Assert.Equal(2, (await later.UpdateAsync("", "a", held => new(held!.Count + 1), default))!.Count);
        await Assert.ThrowsAsync<InvalidDataException>(() => _notes.FindAsync("", "a", default));
    }

    [Fact]
    public async Task What_another_store_would_refuse_is_refused_here()
    {
        await Assert.ThrowsAsync<ArgumentException>(() => _notes.InsertAsync("", "a/b", new(0), default));
        await Assert.ThrowsAsync<ArgumentException>(() => _notes.InsertAsync("", "a", new(0, new string('x', 60_000)), default));
        Assert.NotNull(await _notes.InsertAsync("", RecordKey.Of("Søren / ~ #1?|"), new(0), default));
    }

    public ValueTask InitializeAsync() => default;

    public ValueTask DisposeAsync() => _store.DisposeAsync();

    public void Dispose() => _folder.Dispose();

    private sealed record Note(int Count, string? Text = null);
}

using Reefer.Cloud.Core.Records;

namespace Reefer.Cloud.Tests.Storage.Contract;

public sealed class RecordContractTests : StoreContract
{
    [Theory]
    [MemberData(nameof(Stores))]
    public async Task A_record_changes_only_from_the_revision_that_it_has(string kind)
    {
        var (records, address) = ((await OpenAsync(kind)).Records, new RecordAddress("notes", "", ""));
        var large = new string('é', 30_000);
        var first = (await records.InsertAsync(address, "1", default))!;
        Assert.Null(await records.InsertAsync(address, "2", default));
        var second = (await records.ReplaceAsync(address, large, first, default))!;
        Assert.Null(await records.ReplaceAsync(address, "3", first, default));
        Assert.False(await records.DeleteAsync(address, first, default));
        Assert.Equal(new("", large, second), await records.FindAsync(address, default));
        Assert.Equal(second, Assert.Single(await records.ListAsync("notes", "", KeyRange.All, 5, default)).Revision);

        Assert.True(await records.DeleteAsync(address, second, default));
        Assert.False(await records.DeleteAsync(address, null, default));
        Assert.Null(await records.ReplaceAsync(address, "4", second, default));
        Assert.Null(await records.FindAsync(address, default));
    }

    [Theory]
    [MemberData(nameof(PagedStores))]
    public async Task Keys_with_every_sign_that_is_allowed_are_listed_in_ordinal_order(string kind)
    {
        var records = (await OpenAsync(kind)).Records;
        string[] keys = ["!$&()*+,", "%2F", "A", "a", "a'b", "a:1", "a:2", "b;<=>@[]^_`{}", new('z', RecordKey.MostCharacters)];
        await Task.WhenAll(keys.Select(key => records.InsertAsync(new("notes", "p", key), key, default)));
        await records.InsertAsync(new("notes", "p2", "a"), "other", default);

        async Task<IEnumerable<string>> ListAsync(KeyRange range, int limit) =>
            (await records.ListAsync("notes", "p", range, limit, default)).Select(record => record.Key);
        Assert.Equal(keys, await ListAsync(KeyRange.All, 100));
        Assert.Equal(keys[4..6], await ListAsync(KeyRange.Prefix("a").After("a"), 2));
        foreach (var key in keys)
        {
            Assert.Equal(key, (await records.FindAsync(new("notes", "p", key), default))?.Value);
        }
    }
}

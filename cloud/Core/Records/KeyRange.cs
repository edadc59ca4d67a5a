namespace Reefer.Cloud.Core.Records;

/// <summary>The keys from <paramref name="From"/>, which is included, to <paramref name="Before"/>, which is not.</summary>
internal sealed record KeyRange(string From, string Before)
{
    // A key is made of the characters from '!' to '}', so a space sorts before all of them and a tilde after.
    public static KeyRange All { get; } = Prefix("");

    public static KeyRange Prefix(string prefix) => new(prefix, prefix + '~');

    /// <summary>Of keys that begin with <see cref="RecordKey.OldestFirst"/>, those up to and including that time.</summary>
    public static KeyRange Through(DateTimeOffset time) => new("", RecordKey.OldestFirst(time) + '~');

    /// <summary>What is left of the range after the last key of a page; all of it for null.</summary>
    public KeyRange After(string? key) => key is not null && string.CompareOrdinal(key, From) >= 0 ? this with { From = key + ' ' } : this;
}

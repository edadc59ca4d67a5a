using System.Xml.Linq;
using Microsoft.AspNetCore.DataProtection.Repositories;
using Reefer.Cloud.Core.Records;

namespace Reefer.Cloud.Server.Http.Access;

/// <summary>
/// Keeps the keys that seal a sign-in's state while the browser is at the provider, so that it may come back to another server, or to
/// one that has restarted. They open no session. The framework asks for them about once a day, and not asynchronously.
/// </summary>
internal sealed class StoredKeys(IRecordStore store) : IXmlRepository
{
    // A key serves for 90 days.
    private const int MostKeys = 1000;

    private readonly RecordKind<string> _keys = new(store, "sign-in-key");

    public IReadOnlyCollection<XElement> GetAllElements() =>
        [.. _keys.ListAsync("", KeyRange.All, MostKeys, default).GetAwaiter().GetResult().Select(key => XElement.Parse(key.Value))];

    public void StoreElement(XElement element, string friendlyName) =>
        _keys.InsertAsync("", Guid.NewGuid().ToString("N"), element.ToString(), default).GetAwaiter().GetResult();
}

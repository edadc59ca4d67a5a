using Reefer.Cloud.Core.Access;

namespace Reefer.Cloud.Server.Mqtt.Admission;

/// <summary>One connection of a unit that has signed in.</summary>
internal sealed class DevicePass(DeviceProof proof, DeviceConnection connection)
{
    public const int MostFilters = 32, LongestFilter = 128;

    private readonly List<string> _filters = [];
    private volatile bool _withdrawn;

    public static string FilterLimit { get; } =
        $"A connection may use {MostFilters} different topic filters, of up to {LongestFilter} characters each.";

    public DeviceProof Proof => proof;

    public DeviceConnection Connection => connection;

    /// <summary>What it signed in with no longer holds.</summary>
    public bool IsWithdrawn => _withdrawn;

    public void Withdraw()
    {
        _withdrawn = true;
        connection.Dispose();
    }

    /// <summary>A connection's packets are handled one after another, so this needs no lock.</summary>
    public bool TrySubscribe(string filter)
    {
        if (!_filters.Contains(filter) && _filters.Count < MostFilters && filter.Length <= LongestFilter)
        {
            _filters.Add(filter);
        }

        return _filters.Contains(filter);
    }
}

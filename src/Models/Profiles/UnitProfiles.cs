using Reefer.Models.Trucks;
using Reefer.Models.Zones;
using Reefer.Telemetry;
using Reefer.Telemetry.Messages.TuningSets;

namespace Reefer.Models.Profiles;

/// <summary>The profiles of all kinds of unit. The key <c>kind</c> tells them apart, and a container's has none.</summary>
internal static class UnitProfiles
{
    private const string Folder = "profiles";

    public static IEnumerable<string> Names => BuiltIn.Names(Folder);

    /// <summary>The JSON of a built-in profile, or null when none has the name.</summary>
    public static string? Text(string name) => Names.Contains(name) ? BuiltIn.Text(Folder, name) : null;

    public static IUnitProfile? Named(string name) => Text(name) is { } json ? Parse(json, name) : null;

    /// <param name="source">Where the text came from, for messages.</param>
    public static IUnitProfile Parse(string json, string source) => ProfileReader.KindOf(json) switch
    {
        null => UnitProfile.Parse(json, source),
        TruckProfile.KindName => ProfileReader.Read<TruckProfile>(json, source, truck => truck.Contradiction()),
        ZonesProfile.KindName => ProfileReader.Read<ZonesProfile>(json, source, profile => profile.Contradiction()),
        var kind => throw new BadInputException(
            $"{source}: {Quoted.Text(kind)} is not a kind of unit. Give {TruckProfile.KindName} or {ZonesProfile.KindName}, "
            + "or no kind for a container."),
    };

    public static ProfileMark Mark(this IUnitProfile profile) => ProfileMark.Of(profile, profile.Name);
}

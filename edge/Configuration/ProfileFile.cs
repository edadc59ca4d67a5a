using System.Text.Json;
using Reefer.Models.Profiles;
using Reefer.Telemetry;

namespace Reefer.Edge.Configuration;

/// <summary>Finds the unit profile that a user named: a built-in one, or a file.</summary>
internal static class ProfileFile
{
    private const int MostKb = 64;

    public static UnitProfile Load(string nameOrPath) => UnitProfile.Named(nameOrPath) ?? (File.Exists(nameOrPath)
        ? UnitProfile.Parse(JsonSerializer.Serialize(JsonFile.ReadObject(nameOrPath, "profile", MostKb)), nameOrPath)
        : throw new BadInputException(
            $"The profile {Quoted.Text(nameOrPath)} is neither a file nor a built-in one ({string.Join(", ", UnitProfile.Names)})."));
}

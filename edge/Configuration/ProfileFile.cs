using System.Text.Json;
using Reefer.Control;
using Reefer.Models.Profiles;
using Reefer.Telemetry;

namespace Reefer.Edge.Configuration;

/// <summary>Finds the unit profile that a user named: a built-in one, or a file.</summary>
internal static class ProfileFile
{
    private const int MostKb = 64;

    /// <summary>For the jobs that only a container's model can do.</summary>
    public static UnitProfile Load(string nameOrPath) => LoadAny(nameOrPath).Container
        ?? throw new BadInputException($"The profile {Quoted.Text(nameOrPath)} is not a container's, and this works with containers only.");

    public static IUnitProfile LoadAny(string nameOrPath) => UnitProfiles.Named(nameOrPath) ?? (File.Exists(nameOrPath)
        ? Read(nameOrPath)
        : throw new BadInputException(
            $"The profile {Quoted.Text(nameOrPath)} is neither a file nor a built-in one ({string.Join(", ", UnitProfiles.Names)})."));

    private static IUnitProfile Read(string path)
    {
        var profile = UnitProfiles.Parse(JsonSerializer.Serialize(JsonFile.ReadObject(path, "profile", MostKb)), path);
        try
        {
            UnitControllers.Choose(profile, name: null);
            return profile;
        }
        catch (BadInputException problem)
        {
            throw new BadInputException($"{path}: {problem.Message}", problem);
        }
    }
}

using Reefer.Models.Profiles;
using Reefer.Telemetry;

namespace Reefer.Cli.Shell;

/// <summary>Finds the unit profile that a user named: a built-in one, or a file.</summary>
internal static class ProfileFile
{
    private const int MostBytes = 64 * 1024;

    public static UnitProfile Load(string nameOrPath)
    {
        if (UnitProfile.Named(nameOrPath) is { } builtIn)
        {
            return builtIn;
        }

        if (!File.Exists(nameOrPath))
        {
            throw new BadInputException(
                $"The profile {Quoted.Text(nameOrPath)} is neither a file nor a built-in one ({string.Join(", ", UnitProfile.Names)}).");
        }

        try
        {
            // A pipe or a device tells no length, so the limit is on what is read.
            using var reader = new StreamReader(nameOrPath);
            var text = new char[MostBytes + 1];
            return reader.ReadBlock(text) is <= MostBytes and var length
                ? UnitProfile.Parse(new string(text, 0, length), nameOrPath)
                : throw new BadInputException($"{nameOrPath}: a profile may be at most {MostBytes / 1024} KB.");
        }
        catch (Exception problem) when (problem is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException($"{nameOrPath} cannot be read: {problem.Message}", problem);
        }
    }
}

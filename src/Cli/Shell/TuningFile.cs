using System.Text.Json;
using Reefer.Edge.Configuration;
using Reefer.Models.Profiles;
using Reefer.Telemetry;
using Reefer.Telemetry.Messages;

namespace Reefer.Cli.Shell;

/// <summary>A tuning in a file, checked as a unit would check it.</summary>
internal static class TuningFile
{
    private const int MostKb = 64;

    /// <exception cref="BadInputException">It cannot be read, or a unit with this profile would refuse it.</exception>
    public static ControlTuning Load(string path, IUnitProfile profile)
    {
        try
        {
            var tuning = JsonFile.ReadObject(path, "tuning", MostKb).Deserialize<ControlTuning>(Json.Options)!;
            return (tuning.Problem() ?? tuning.ProblemFor(profile.Mark())) is { } problem
                ? throw new BadInputException($"{path}: {problem}")
                : tuning;
        }
        catch (JsonException problem)
        {
            var key = problem.Path is ['$', '.', .. var within] ? Quoted.Text(within) : "A key";
            throw new BadInputException($"{path}: {key} is unknown in a tuning, incomplete or of the wrong type.", problem);
        }
    }
}

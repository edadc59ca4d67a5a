using System.Text.Json;
using System.Text.Json.Serialization;

namespace Reefer.Models.Faults;

/// <summary>Faults as files, messages and the command line name them: <c>condenser-fouling</c>.</summary>
internal sealed class FaultNames() : JsonStringEnumConverter<Fault>(JsonNamingPolicy.KebabCaseLower, allowIntegerValues: false)
{
    public static string Of(Fault fault) => JsonNamingPolicy.KebabCaseLower.ConvertName(fault.ToString());

    public static Fault? Find(string name) => Enum.GetValues<Fault>()
        .Where(fault => Of(fault).Equals(name, StringComparison.OrdinalIgnoreCase))
        .Select(fault => (Fault?)fault)
        .FirstOrDefault();
}

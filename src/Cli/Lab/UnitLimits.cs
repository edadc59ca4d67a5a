using Reefer.Models;
using Reefer.Models.Components;

namespace Reefer.Cli.Lab;

/// <summary>The lab works past the unit's own switches. This says which of them would end what it has found.</summary>
internal static class UnitLimits
{
    public static IEnumerable<string> Exceeded(CompressorDesign compressor, double suctionPa, double dischargePa, double dischargeC)
    {
        if (dischargePa > compressor.CutOutPa)
        {
            yield return $"The high-pressure switch opens at {compressor.CutOutPa / Units.PascalsPerBar:0.##} bar.";
        }

        if (suctionPa < compressor.LowCutOutPa)
        {
            yield return $"The low-pressure switch opens at {compressor.LowCutOutPa / Units.PascalsPerBar:0.##} bar.";
        }

        if (dischargeC > compressor.HottestC)
        {
            yield return $"The discharge thermostat opens at {compressor.HottestC} °C.";
        }
    }

    public static void Describe(TextWriter text, IEnumerable<string> limits)
    {
        foreach (var limit in limits)
        {
            text.WriteLine($"The unit cannot keep running like this. {limit}");
        }
    }
}

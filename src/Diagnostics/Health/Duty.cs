using Reefer.Diagnostics.Detection;
using Reefer.Diagnostics.Twin;

namespace Reefer.Diagnostics.Health;

/// <summary>How hard a unit has worked over its last day of samples, in means over all of them.</summary>
/// <param name="CoolingW">What a healthy unit of the profile's type would have taken up at the same speeds and pressures.</param>
/// <param name="HighestHz">The highest speed that this unit has ever reported.</param>
internal sealed record Duty(double? SetpointC, double AmbientC, double ReturnC, double CoolingW, double MeanHz, double HighestHz)
{
    public static Duty? Of(DiagnosisState state)
    {
        if (state.Memory.Blocks is not { Count: > 0 } blocks)
        {
            return null;
        }

        var at = Window.LastDay(blocks);
        return new(
            state.Twin.SetpointC, at[Condition.AmbientC], at[Condition.ReturnC], 1000 * at[Condition.MeanCoolingKw],
            at[Condition.MeanHz], state.Twin.HighestHz);
    }
}

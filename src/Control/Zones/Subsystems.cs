using MathNet.Numerics.LinearAlgebra;
using Reefer.Telemetry.Messages.TuningSets;
using static Reefer.Control.Zones.ZonesModel;

namespace Reefer.Control.Zones;

/// <summary>Augments the model's blocks with their inputs and integrators (Zhou et al., equations 4 and 5), and weighs them.</summary>
internal static class Subsystems
{
    public const double PeriodS = 60;

    /// <summary>A zone's states: its block's two, its input, and the integral of its error in kelvin minutes.</summary>
    public const int ZoneInput = 2, Integral = 3, ZoneStates = 4;

    /// <summary>The centre's: its block's four, and its two inputs.</summary>
    public const int CentreInput = 4, CentreInputs = 2, CentreStates = 6;

    // The paper gives no weights. The centre's count once for each zone, so that it keeps its say in a unit of any size.
    private const double CoolingMoveWeight = 10, CompressorMoveWeight = 30, EvaporatingWeight = 0.03, FanWeight = 10, IntegralS = 1200;

    private static MatrixBuilder<double> Build => Matrix<double>.Build;

    public static Subsystem Centre(ZonesModel model, ZonesTuning? tuning)
    {
        var step = model.Centre.Over(PeriodS);
        var (a, b) = Incremental(step, CentreInput, CentreInputs, CentreStates);

        // Both references are linear in the compressor's input, so they become part of the outputs.
        var outputs = Build.Dense(2, CentreStates);
        (outputs[0, Evaporating], outputs[0, CentreInput + Compressor]) = (1, ColderAtFullK);
        (outputs[1, CentreInput + Fan], outputs[1, CentreInput + Compressor]) = (1, -MoreFanAtFull);
        var weights = Build.DenseOfDiagonalArray([tuning?.EvaporatingWeight ?? EvaporatingWeight, FanWeight]) * model.Zones.Count;
        return new(
            a,
            b,
            step.SubMatrix(0, CentreInput, CentreInput + Load, 1).Resize(CentreStates, 1),
            [CentreInput + Compressor, CentreInput + Fan],
            outputs.Transpose() * weights * outputs,
            Build.DenseIdentity(CentreInputs) * (tuning?.CompressorMoveWeight ?? CompressorMoveWeight) * model.Zones.Count);
    }

    public static Subsystem Zone(ZonesModel model, int index, ZonesTuning? tuning)
    {
        var (a, b) = Incremental(model.Zones[index].Over(PeriodS), ZoneInput, 1, ZoneStates);
        (a[Integral, Integral], a[Integral, Air]) = (1, -1);
        var q = Build.Dense(ZoneStates, ZoneStates);
        (q[Air, Air], q[Integral, Integral]) = (1, Math.Pow(PeriodS / (tuning?.IntegralS ?? IntegralS), 2));
        var r = Build.Dense(1, 1, tuning?.CoolingMoveWeight ?? CoolingMoveWeight);
        return new(a, b, null, [ZoneInput], q, r) { Share = model.Shares[index] };
    }

    private static (Matrix<double> A, Matrix<double> B) Incremental(Matrix<double> step, int states, int inputs, int size)
    {
        var a = step.SubMatrix(0, states, 0, states + inputs).Resize(size, size);
        a.SetSubMatrix(states, states, Build.DenseIdentity(inputs));
        return (a, a.SubMatrix(0, size, states, inputs));
    }
}

using System.CommandLine;
using Reefer.Cli.Shell;
using Reefer.Models;
using Reefer.Models.Linearization;
using Reefer.Numerics.Dynamics;

namespace Reefer.Cli.Lab;

/// <summary><c>reefer lab linearize</c>: a state-space model for control design.</summary>
internal static class LinearizeCommand
{
    private static readonly string[] FanSpeeds = ["off", "low", "high"];

    public static Command Create()
    {
        var command = new Command("linearize", "Find an equilibrium with the compressor running, and give A, B, C, D and the eigenvalues.")
        {
            PointOptions.SetpointC, PointOptions.AmbientC, SharedOptions.Profile, Terminal.JsonOption,
        };
        command.SetAction(Run);
        return command;
    }

    private static void Run(ParseResult parsed)
    {
        var (setpointC, ambientC) = PointOptions.From(parsed);
        var profile = SharedOptions.ProfileFrom(parsed);
        var model = LinearModel.Around(new Trim(profile, setpointC, ambientC).Find());
        var (at, loop, outputs) = (model.At, model.At.Loop, model.At.Outputs);
        var result = new
        {
            loop.CondenserFan,
            loop.EvaporatorFan,
            HeaterBalances = at.IsHeated,
            Limits = UnitLimits.Exceeded(profile.Compressor, loop.Plant.SuctionPa, loop.Plant.DischargePa, loop.Plant.DischargeC).ToList(),
            States = loop.States.Zip(at.State, (state, value) => new Quantity(state.Name, value)).ToList(),
            Inputs = OpenLoop.InputNames.Zip(at.Inputs, (name, value) => new Quantity(name, value)).ToList(),
            Outputs = OpenLoop.OutputNames.Zip(outputs, (name, value) => new Quantity(name, value)).ToList(),
            A = model.Matrices.A.ToRowArrays(),
            B = model.Matrices.B.ToRowArrays(),
            C = model.Matrices.C.ToRowArrays(),
            D = model.Matrices.D.ToRowArrays(),
            Eigenvalues = model.Modes.Select(mode => Eigenvalue.Of(mode, loop)).ToList(),
        };
        new Terminal(parsed).Result(result, text =>
        {
            text.WriteLine($"""
                In equilibrium with the evaporator fan {FanSpeeds[loop.EvaporatorFan]} and the condenser fan {FanSpeeds[loop.CondenserFan]}
                Inputs   {string.Join(", ", result.Inputs)}
                Outputs  {string.Join(", ", result.Outputs)}
                """);
            if (at.IsHeated)
            {
                text.WriteLine("The lowest speed cools more than the box needs, so the heater makes up the balance.");
            }

            UnitLimits.Describe(text, result.Limits);
            Describe(text, result.Eigenvalues);
        });
    }

    private static void Describe(TextWriter text, List<Eigenvalue> eigenvalues)
    {
        text.WriteLine();
        text.WriteLine($"{"Eigenvalue, 1/s",-24}{"Time constant",-15}Mostly");
        foreach (var value in eigenvalues.Where(value => value.ImaginaryPerS >= 0))
        {
            var (number, time) = value.TimeConstantS is { } seconds
                ? ($"{value.RealPerS:G3}{(value.ImaginaryPerS > 0 ? $" ± {value.ImaginaryPerS:G3}i" : "")}", Duration(Math.Abs(seconds)))
                : ("0", "none");
            text.WriteLine($"{number,-24}{time,-15}{(value.TimeConstantS is null ? "the charge, which is conserved" : value.State)}");
        }

        var verdict = eigenvalues.Exists(value => value.TimeConstantS < 0) ? "It is unstable" : "It is stable";
        text.WriteLine();
        text.WriteLine($"{verdict} with its inputs held. Add --json for its {eigenvalues.Count} states and A, B, C and D.");
    }

    private static string Duration(double seconds) => seconds switch
    {
        < 120 => $"{seconds:G3} s",
        < 7200 => $"{seconds / 60:G3} min",
        _ => $"{seconds / Units.SecondsPerHour:0.#} h",
    };

    private sealed record Quantity(string Name, double Value)
    {
        public override string ToString() => $"{Name} {Value:0.##}";
    }

    /// <param name="TimeConstantS">Negative for a mode that grows, and null for one that does neither.</param>
    private sealed record Eigenvalue(double RealPerS, double ImaginaryPerS, double? TimeConstantS, string State)
    {
        public static Eigenvalue Of(Mode mode, OpenLoop loop) => new(
            mode.Eigenvalue.Real,
            mode.Eigenvalue.Imaginary,
            Math.Abs(mode.Eigenvalue.Real) < LinearModel.ZeroPerS ? null : -1 / mode.Eigenvalue.Real,
            loop.States[mode.State].Name);
    }
}

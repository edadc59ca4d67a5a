using Reefer.Control;
using Reefer.Control.Trucks;
using Reefer.Control.Trucks.Study;
using Reefer.Control.Voyages;
using Reefer.Models;
using Reefer.Models.Simulation;
using Reefer.Models.Trucks;

namespace Reefer.Bench.Trucks;

/// <summary>
/// What foresight could save in the truck's case <c>paper</c>. A search sets the three drives over the whole run, with the true
/// plant and the coming load in hand. It must end where continuous MPC does, and pays for the squared error at several prices.
/// </summary>
internal static class TruckForesightStudy
{
    private const double StepS = 20, KnotS = 120, FirstMove = 0.08, LastMove = 0.005, EndWeight = 0.03;
    private const int Inputs = 3, Rounds = 4;

    private static readonly TruckCase Studied = TruckCase.Varying;
    private static readonly double[] Prices = [0.1, 0.03, 0.01];

    public static void Run()
    {
        var (basis, mpc) = (Controlled(TruckControllers.OnOff), Controlled(TruckControllers.ContinuousMpc));
        void Print(string name, Outcome run) => Table.Row(
            name, $"{100 * (1 - (run.Kwh / basis.Kwh)):F1}", $"{Math.Sqrt(run.SquareK2):F2}", $"{run.PullDownS:F0}", $"{run.EndK:F2}");

        Table.Head("Drives", "Saved, %", "RMS error with the pull-down, K", "Pull-down, s", "End, K");
        Print(TruckControllers.OnOff, basis);
        Print(TruckControllers.ContinuousMpc, mpc);
        var knots = Enumerable.Repeat(0.8, Inputs * ((int)(Studied.LengthS / KnotS) + 1)).ToArray();
        var aimK = mpc.EndK;
        foreach (var price in Prices)
        {
            // The method of multipliers holds the end. A stiff penalty alone would leave the search in a narrow valley.
            for (var round = 0; round < Rounds; round++)
            {
                Search(knots, run => (run.Kwh / basis.Kwh) + (price * run.SquareK2) + (EndWeight * Math.Pow(run.EndK - aimK, 2)));
                aimK -= Scheduled(knots).EndK - mpc.EndK;
            }

            Print($"foreseen, at {price} for a K²", Scheduled(knots));
        }
    }

    // Each value in turn is moved either way, by less whenever that no longer helps.
    private static void Search(double[] knots, Func<Outcome, double> costOf)
    {
        var best = costOf(Scheduled(knots));
        for (var move = FirstMove; move >= LastMove;)
        {
            var before = best;
            foreach (var (index, change) in Enumerable.Range(0, knots.Length).SelectMany(index => new[] { (index, move), (index, -move) }))
            {
                var kept = knots[index];
                knots[index] = Math.Clamp(kept + change, 0, 1);
                var cost = knots[index] == kept ? best : costOf(Scheduled(knots));
                (best, knots[index]) = cost < best ? (cost, knots[index]) : (best, kept);
            }

            move /= before - best < 2e-5 ? 2 : 1;
        }
    }

    private static Outcome Scheduled(double[] knots)
    {
        var (plant, errorsK) = (new TruckPlant(TruckProfile.BuiltIn, Studied.Scenario), new List<double>());
        var (outside, fullHz) = (plant.Surroundings, TruckProfile.BuiltIn.Compressor.Limits().MaximumHz);
        for (var timeS = StepS / 2; timeS < Studied.LengthS; timeS += StepS)
        {
            var (first, share) = (Inputs * (int)(timeS / KnotS), timeS % KnotS / KnotS);
            double At(int input) => double.Lerp(knots[first + input], knots[first + Inputs + input], share);
            plant.Advance(new Drives(fullHz * At(0), At(1), At(2)).ToCommands(), outside, StepS, Studied.LoadW!(timeS));
            errorsK.Add(plant.AirC - Studied.Scenario.SetpointC);
        }

        return Outcome.Of(plant, errorsK);
    }

    // Sampled as the schedules are.
    private static Outcome Controlled(string name)
    {
        var (scenario, errorsK) = (Studied.Scenario, new List<double>());
        var controller = UnitControllers.Create(scenario.Unit, name, scenario.SetpointC);
        var loop = new ClosedLoop(scenario, controller, new TruckUnit(scenario) { ImposedLoadW = Studied.LoadW })
        {
            Stepped = truth => errorsK.Add(truth.AirC - scenario.SetpointC),
        };
        _ = loop.Sail(TimeSpan.FromSeconds(Studied.LengthS)).Count();
        return Outcome.Of(loop.Truth, [.. errorsK.Chunk((int)(StepS / UnitController.Period.TotalSeconds)).Select(chunk => chunk[^1])]);
    }

    private sealed record Outcome(double Kwh, double SquareK2, double PullDownS, double EndK)
    {
        public static Outcome Of(IPlant plant, List<double> errorsK) => new(
            plant.DrawnJ / Units.JoulesPerKilowattHour,
            errorsK.Average(errorK => errorK * errorK),
            StepS * errorsK.TakeWhile(errorK => errorK > Thermostat.UsualBandK).Count(),
            errorsK[^1]);
    }
}

using Google.OrTools.LinearSolver;
using Reefer.Numerics.Optimization;

namespace Reefer.Control.Tests.Planning;

/// <summary>The yardstick for our own solver.</summary>
internal sealed class OrToolsSolver : IMixedIntegerSolver
{
    public Solution Solve(LinearProgram program)
    {
        using var solver = Solver.CreateSolver("SCIP");
        var variables = program.Variables.Select(variable => solver.MakeVar(variable.Lower, variable.Upper, variable.Whole, "")).ToList();
        foreach (var (variable, defined) in variables.Zip(program.Variables))
        {
            solver.Objective().SetCoefficient(variable, defined.Cost);
        }

        foreach (var row in program.Rows)
        {
            var constraint = solver.MakeConstraint(row.Lower, row.Upper);
            foreach (var (variable, coefficient) in variables.Zip(row.Coefficients).Where(term => term.Second != 0))
            {
                constraint.SetCoefficient(variable, coefficient);
            }
        }

        using var exact = new MPSolverParameters();
        exact.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
        return solver.Solve(exact) == Solver.ResultStatus.OPTIMAL
            ? new Solution(SolutionStatus.Solved, solver.Objective().Value(), [.. variables.Select(variable => variable.SolutionValue())])
            : new Solution(SolutionStatus.Infeasible, double.NaN, []);
    }
}

using Google.OrTools.LinearSolver;
using Reefer.Numerics.Optimization;

namespace Reefer.Control.Tests.Planning;

/// <summary>The yardstick for our own solver, here and in the benchmark.</summary>
/// <param name="backend">SCIP, CBC or HIGHS.</param>
/// <param name="gap">By what share the result may lie above the optimum.</param>
internal sealed class OrToolsSolver(string backend = "SCIP", double gap = 0) : IMixedIntegerSolver
{
    public Solution Solve(LinearProgram program)
    {
        using var model = Load(program);
        if (!Solve(model))
        {
            return new Solution(SolutionStatus.Infeasible, double.NaN, []);
        }

        using var variables = model.variables();
        return new Solution(SolutionStatus.Solved, model.Objective().Value(), [.. variables.Select(variable => variable.SolutionValue())]);
    }

    public Solver Load(LinearProgram program)
    {
        var model = Solver.CreateSolver(backend);
        var variables = program.Variables.Select(variable => model.MakeVar(variable.Lower, variable.Upper, variable.Whole, "")).ToList();
        foreach (var (variable, defined) in variables.Zip(program.Variables))
        {
            model.Objective().SetCoefficient(variable, defined.Cost);
        }

        foreach (var row in program.Rows)
        {
            var constraint = model.MakeConstraint(row.Lower, row.Upper);
            foreach (var (variable, coefficient) in variables.Zip(row.Coefficients).Where(term => term.Second != 0))
            {
                constraint.SetCoefficient(variable, coefficient);
            }
        }

        // HiGHS takes its gap from here alone, and prints its banner unless told not to.
        if (backend == "HIGHS")
        {
            model.SetSolverSpecificParametersAsString(FormattableString.Invariant($"mip_rel_gap={gap}\noutput_flag=false\nthreads=1"));
        }

        return model;
    }

    /// <returns>Whether it found the optimum.</returns>
    public bool Solve(Solver model)
    {
        using var parameters = new MPSolverParameters();
        parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, gap);
        return model.Solve(parameters) == Solver.ResultStatus.OPTIMAL;
    }
}

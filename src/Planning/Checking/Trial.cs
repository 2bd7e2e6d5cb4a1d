using BlocksPlanner.Encodings.ForBlocks.Users;
using BlocksPlanner.Solver;
using BlocksPlanner.Solver.Cdcl;

namespace BlocksPlanner.Planning.Checking;

/// <summary>Holds the models of one formula against the legal plans of as many moves as it has steps.</summary>
internal sealed class Trial(TrialProblem trial, int steps, UserFormula formula, CancellationToken cancellation)
{
    private Problem Problem => trial.Problem;

    /// <summary>Null if they are the same.</summary>
    /// <param name="wantsPruned">Whether a lost plan is of interest where a shortest one is left.</param>
    public EncodingCheck? FindFault(bool wantsPruned)
    {
        // Each plan that is found is ruled out, so the solver is asked for a model that differs from all so far.
        var solver = new CdclSolver();
        formula.Clauses.Formula.CopyTo(solver, cancellation);
        HashSet<Move[]> found = new(EqualityComparer<Move[]>.Create(
            (one, other) => one.AsSpan().SequenceEqual(other),
            plan => plan.Aggregate(0, HashCode.Combine)));
        while (solver.Solve([], ISatSolver.NoBudget, cancellation) == Answer.Satisfiable)
        {
            var model = new ModelReading(Problem, formula.Variables, steps, solver.IsTrue);
            if (model.Fault is { } fault)
                return Report(EncodingVerdict.Wrong, $"a model is no plan: {fault}", Scenes.Of(model, Problem));
            found.Add([.. model.Plan]);
            solver.Add([.. model.Decisive.Select(literal => !literal)]);
        }
        cancellation.ThrowIfCancellationRequested();

        bool losesShortest = steps == trial.Shortest && found.Count == 0;
        if (!wantsPruned && !losesShortest)
            return null;
        var lost = trial.PlansOf(steps).FirstOrDefault(plan => !found.Contains(plan));
        return lost is null ? null : ReportLost(lost, losesShortest);
    }

    private EncodingCheck ReportLost(Move[] plan, bool losesShortest)
    {
        var blame = new LostPlan(Problem, formula, plan, cancellation);
        string legal = plan is [] ? "the goal holds at the start" : "this plan is legal";
        var (verdict, remark) = losesShortest
            ? (EncodingVerdict.Wrong, "No shortest plan is left")
            : (EncodingVerdict.Pruned, "A shortest plan is left");
        return Report(verdict, $"{legal}, and {blame.Cause}. {remark}", Scenes.Of(plan, Problem)) with
        {
            Axioms = [.. blame.Culprits.Select(culprit => culprit.Name).Distinct()],
            Clauses = [.. blame.Core.Select(formula.Clauses.Spell)],
        };
    }

    /// <summary>The verdict rests on what the names are taken to mean, so one of each kind is spelled out.</summary>
    private string DescribeNames()
    {
        var (variables, clauses) = (formula.Variables, formula.Clauses);
        var facts =
            from each in variables.On.TakeLast(1)
            let at = Problem.At(each.Placement.Support)
            select $"{clauses.Spell(each.Variable)} as {Problem.Mention(each.Placement.Block)} {at}";
        var moves =
            from each in variables.Moves.TakeLast(variables.HasMoves ? 1 : 0)
            let move = ModelReading.Spell(each.Move, Problem)
            select $"{clauses.Spell(each.Variable)} as {move} in step {each.Time + 1}";
        return $"reading {Words.List(facts.Concat(moves).DefaultIfEmpty("no name"))}";
    }

    private EncodingCheck Report(EncodingVerdict verdict, string reason, IEnumerable<EncodingScene> scenes)
    {
        var stacks = Problem.Initial.Stacks.Select(stack => $"[{string.Join(", ", stack.Select(Problem.NameOf))}]");
        var goal =
            Problem.Goal.Placements.Select(each => $"{Problem.NameOf(each.Block)}: {Problem.NameOf(each.Support)}");
        return new(verdict, reason)
        {
            Problem = $"initial: [{string.Join(", ", stacks)}]\ngoal: {{{string.Join(", ", goal)}}}\n",
            Steps = steps,
            Tried = DescribeNames(),
            Scenes = [.. scenes],
        };
    }
}

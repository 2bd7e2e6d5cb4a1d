namespace BlocksPlanner.Encodings.Unrolled;

/// <summary>The number of steps k, for any unrolling: grown until there is a plan, or fixed for one formula.</summary>
internal static class Horizon
{
    private const string Idling = "A shorter plan makes no move in its last steps, and only there.",
        Moving = "Every step makes a move.";

    /// <summary>
    /// A solver that learns pauses after so many conflicts, or after as many again as it has had. A pause costs it only
    /// a restart.
    /// </summary>
    private const int FewConflicts = 1000;

    /// <summary>Asks one solver for a plan of exactly k steps, for growing k, so what it learns carries on.</summary>
    /// <param name="objective">Gets the answers.</param>
    /// <param name="solver">Holds the unrolling's clauses.</param>
    /// <param name="unrolling">Has no steps yet.</param>
    /// <param name="solvers">Count the ticks.</param>
    /// <param name="cancellation">Ends it with an exception.</param>
    public static IEnumerable<Ticks> Grow(
        IStepObjective objective,
        ISatSolver solver,
        IUnrolling unrolling,
        SolverPool solvers,
        CancellationToken cancellation
    )
    {
        var (k, goal) = (0, default(Literal?));
        while (!objective.IsOver)
        {
            var answer = k < objective.FewestSteps ? Answer.Unsatisfiable : Ask(goal ??= NewGoal());
            if (answer == Answer.Satisfiable)
                objective.TakeModel(k);
            else if (answer == Answer.Unsatisfiable)
                GoOnToNextLength();
            goal = answer == Answer.Unknown ? goal : null;
            yield return solvers.CollectTicks();
        }

        Literal NewGoal()
        {
            var wanted = solver.NewVariable($"goal@{k}");
            unrolling.AddGoal(wanted);
            return wanted;
        }

        Answer Ask(Literal wanted)
        {
            long conflicts = solvers.Learn ? Math.Max(FewConflicts, solver.Statistics.Conflicts) : ISatSolver.NoBudget;
            solver.Ask($"k = {k}");
            var answer = solver.Solve([wanted], conflicts, cancellation);
            solver.Begin("ruled out", "No plan has so few steps, as an earlier call showed.");
            if (answer == Answer.Unsatisfiable)
                solver.Add(!wanted);
            return answer;
        }

        void GoOnToNextLength()
        {
            objective.RuleOut(k);
            if (!objective.IsOver)
                unrolling.AddStep(unrolling.AllowsEmptySteps ? default : NewFalseVariable(solver, $"idle@{k}", Moving));
            k++;
        }
    }

    /// <summary>Completes a formula that is satisfiable exactly when a plan of at most so many steps exists.</summary>
    public static IUnrolling Fix(IUnrolling unrolling, int steps, IClauseSink clauses)
    {
        foreach (var idle in unrolling.AllowsEmptySteps ? new Literal[steps] : NewIdleVariables(steps, clauses))
            unrolling.AddStep(idle);
        var wanted = !clauses.NewVariable();
        clauses.Name(() => [(wanted, $"goal@{steps}")]);
        clauses.Begin("question", "The goal is to hold after the last step.");
        clauses.Add(wanted);
        unrolling.AddGoal(wanted);
        return unrolling;
    }

    /// <summary>
    /// A shorter plan idles at its end only, so it is one model and not one for each choice of steps.
    /// </summary>
    private static IEnumerable<Literal> NewIdleVariables(int steps, IClauseSink clauses)
    {
        var wasIdle = NewFalseVariable(clauses, "idle@-1", Idling);
        for (int step = 0; step < steps; step++)
        {
            var idle = clauses.NewVariable($"idle@{step}");
            clauses.Begin("idle steps", Idling, premises: 1);
            clauses.Add(!wasIdle, idle);
            yield return wasIdle = idle;
        }
    }

    private static Literal NewFalseVariable(IClauseSink clauses, string name, string sentence)
    {
        var variable = clauses.NewVariable(name);
        clauses.Begin("idle steps", sentence, premises: 1);
        clauses.Add(!variable);
        return variable;
    }
}

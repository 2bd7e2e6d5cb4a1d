using BlocksPlanner.Encodings.Unrolled;
using BlocksPlanner.Logic.Axioms;

namespace BlocksPlanner.Encodings.ForBlocks.Users;

/// <summary>The transition relation of an axiom file, unrolled between our own initial state and goal.</summary>
internal sealed class AxiomEncoding(string name, AxiomFile file) : UntrustedEncoding
{
    public override string Name => name;

    public override bool OrdersBlocks => Mentions(AtomKind.Less);

    protected override string Arguments => name.Contains(' ') ? $"'{name}'" : name;

    public override double EstimateClauses(Problem problem, int moves) =>
        (moves + 1.0) * problem.Count * problem.Count + file.Axioms.Sum(axiom => SizeOf(axiom, problem, moves));

    /// <summary>
    /// Axioms that reason from the goal would see only a part of it, and be blamed for that. Where every block has a
    /// goal, those goals already say which blocks end clear.
    /// </summary>
    public override Obstacle? FindObstacle(Instance instance, int maxLength) =>
        instance.Problem is { Goal: { Clear: not [] } goal } problem
            && goal.Placements.Count < problem.Count && Mentions(AtomKind.Goal)
            ? new($"the {Name} encoding reasons from goal(x, y), which cannot say that a block must end clear")
            : base.FindObstacle(instance, maxLength);

    public override Func<int, UserFormula> FormulasFor(Instance instance)
    {
        var template = new Template(file, instance.Problem, instance.Cancellation);
        var culprits = file.Axioms.DistinctBy(axiom => axiom.Heading)
            .ToDictionary(axiom => axiom.Heading, axiom => new Culprit(axiom.Name, $"axiom {axiom.Mention}"));
        return steps =>
        {
            var clauses = new NamedFormula(instance.Cancellation);
            var unrolling = Start(template, clauses);
            Horizon.Fix(unrolling, steps, clauses);
            return new(clauses, unrolling.FindPlanVariables(), index =>
                culprits.GetValueOrDefault(clauses.AxiomOf(index)));
        };
    }

    public override Export Export(Instance instance, int? steps)
    {
        var export = Encodings.Export.ForBlocks(Name, Question(steps ?? 0), instance);
        if (GoalConflicts.Find(instance.Problem) is { } conflict)
            export.AddImpossibility(conflict);
        else
        {
            var template = new Template(file, instance.Problem, instance.Cancellation);
            export.Unrolling = Horizon.Fix(Start(template, export.Clauses), steps ?? 0, export.Clauses);
        }
        return export;
    }

    protected override string? DescribeBulk(Problem problem, int moves) =>
        $"most of it for the axiom {file.Axioms.MaxBy(axiom => SizeOf(axiom, problem, moves))?.Mention}";

    protected override IEnumerable<Ticks> Grow(Referee referee, BlocksIncumbent incumbent, SolverPool solvers)
    {
        var solver = solvers.Create(incumbent);
        var unrolling = Start(new Template(file, incumbent.Problem, incumbent.Cancellation), solver);
        var objective = new Refereed(referee, steps =>
            new(incumbent.Problem, unrolling.FindPlanVariables(), steps, solver.IsTrue));
        return Horizon.Grow(objective, solver, unrolling, solvers, incumbent.Cancellation);
    }

    private bool Mentions(AtomKind kind) =>
        file.Axioms.SelectMany(axiom => axiom.Formula.Atoms).Any(atom => atom.Kind == kind);

    /// <summary>The template is one copy more than the steps need.</summary>
    private static double SizeOf(UserAxiom axiom, Problem problem, int moves) =>
        AxiomSize.Of(axiom.Formula, problem.Count) * (axiom.Scope == AxiomScope.Start ? 1 : moves + 1.0);

    private static AxiomUnrolling Start(Template template, IClauseSink clauses)
    {
        var unrolling = new AxiomUnrolling(template, clauses);
        clauses.Name(() => unrolling.Names(Symbols.ByName(template.Problem)));
        return unrolling;
    }

    /// <summary>Hands each answer of the growing formula to the referee.</summary>
    private sealed class Refereed(Referee referee, Func<int, ModelReading> read) : IStepObjective
    {
        public int FewestSteps => 0;

        public bool IsOver => referee.IsOver;

        public void TakeModel(int steps) => referee.TakeModel(read(steps));

        public void RuleOut(int steps) => referee.RuleOut(steps);
    }
}

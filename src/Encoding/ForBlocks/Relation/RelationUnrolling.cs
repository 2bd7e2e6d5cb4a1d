using BlocksPlanner.Encodings.Unrolled;

namespace BlocksPlanner.Encodings.ForBlocks.Relation;

/// <summary>
/// R(v, v′) = ⋁ over all moves of (preconditions ∧ effect ∧ every other proposition unchanged). Tseitin's conversion
/// gives each conjunction a variable, and each equivalence p ↔ p′ one that all moves share. They occur only positively,
/// so each needs just the direction "variable implies subformula".
/// </summary>
internal sealed class RelationUnrolling : IBlocksUnrolling
{
    private sealed record Step(
        PropositionalState Now,
        PropositionalState Next,
        List<(Placement Placement, Literal Same)> Unchanged
    );

    private readonly Problem problem;
    private readonly IClauseSink clauses;
    private readonly List<PropositionalState> states;
    private readonly List<(Literal Chosen, Move Move, int Time)> choices = [];
    private readonly List<Step> steps = [];

    public RelationUnrolling(Problem problem, IClauseSink clauses)
    {
        (this.problem, this.clauses) = (problem, clauses);
        states = [new PropositionalState(problem, clauses)];
        states[0].AddInitialState();
    }

    public void AddStep(Literal idle)
    {
        var (now, next) = (states[^1], new PropositionalState(problem, clauses));
        var step = new Step(
            now,
            next,
            [.. now.Placements.Select(placement => (placement, NewUnchanged(now, next, placement)))]
        );

        Literal[] moves = [.. AllMoves(now).Select(move => NewMove(step, move))];
        clauses.Begin("some move", "One of the moves is made, unless the step is idle.");
        clauses.Add([.. moves, idle]);
        clauses.Begin("idling", "An idle step leaves every proposition unchanged.", premises: 1);
        AddConjunction(idle, step.Unchanged.Select(proposition => proposition.Same));
        next.AddTableLimit();
        states.Add(next);
        steps.Add(step);
    }

    public void AddGoal(Literal wanted) => states[^1].AddGoal(wanted);

    public Support SupportOf(int block, int step, Func<Literal, bool> isTrue) => states[step].SupportOf(block, isTrue);

    public IEnumerable<(Literal, string)> Names(Func<Support, string> name) =>
        [
            .. states.SelectMany((state, time) => state.Names(time, name)),
            .. steps.SelectMany(
                (step, time) => step.Unchanged.Select(each =>
                    (each.Same, $"same_{name(each.Placement.Block)}_on_{name(each.Placement.Support)}@{time}")
                )
            ),
            .. choices.Select(choice =>
                (choice.Chosen, $"move_{name(choice.Move.Block)}_from_{name(choice.Move.From)}_to_"
                    + $"{name(choice.Move.To)}@{choice.Time}")
            ),
        ];

    private static IEnumerable<Move> AllMoves(PropositionalState state) =>
        from placement in state.Placements
        from to in state.SupportsFor(placement.Block)
        where to != placement.Support
        select new Move(placement.Block, placement.Support, to);

    /// <summary>The block is on its support, and nothing is on it or on the block that it goes onto.</summary>
    private static IEnumerable<Literal> Preconditions(PropositionalState now, Move move) =>
        [
            now.On(move.Block, move.From),
            .. now.Covers(move.Block).Select(cover => !cover),
            .. move.To.IsTable ? [] : now.Covers(move.To).Select(cover => !cover),
        ];

    /// <summary>The block is on its new support, and no longer on its old one.</summary>
    private static IEnumerable<Literal> Effect(PropositionalState next, Move move) =>
        [next.On(move.Block, move.To), !next.On(move.Block, move.From)];

    /// <summary>Every other proposition keeps its value.</summary>
    private static IEnumerable<Literal> Frame(Step step, Move move) =>
        from proposition in step.Unchanged
        where
            proposition.Placement != new Placement(move.Block, move.From)
            && proposition.Placement != new Placement(move.Block, move.To)
        select proposition.Same;

    private Literal NewMove(Step step, Move move)
    {
        clauses.Begin(
            "moves",
            "A move implies its preconditions, its effect, and that all else is unchanged.",
            premises: 1
        );
        var chosen = clauses.NewVariable();
        choices.Add((chosen, move, states.Count - 1));
        AddConjunction(chosen, [.. Preconditions(step.Now, move), .. Effect(step.Next, move), .. Frame(step, move)]);
        return chosen;
    }

    private Literal NewUnchanged(PropositionalState now, PropositionalState next, Placement placement)
    {
        clauses.Begin(
            "unchanged",
            "A proposition that is unchanged has the same value before and after.",
            Axiom.AllButLast
        );
        var (same, before, after) = (
            clauses.NewVariable(),
            now.On(placement.Block, placement.Support),
            next.On(placement.Block, placement.Support)
        );
        clauses.Add(!same, !before, after);
        clauses.Add(!same, before, !after);
        return same;
    }

    private void AddConjunction(Literal name, IEnumerable<Literal> conjuncts)
    {
        foreach (var conjunct in conjuncts)
            clauses.Add(!name, conjunct);
    }
}

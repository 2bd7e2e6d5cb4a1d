using BlocksPlanner.Encodings.Unrolled;

namespace BlocksPlanner.Encodings.Relation;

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

        clauses.Add([.. AllMoves(now).Select(move => NewMove(step, move)), idle]);
        AddConjunction(idle, step.Unchanged.Select(proposition => proposition.Same));
        next.AddTableLimit();
        states.Add(next);
    }

    public void AddGoal(Literal wanted) => states[^1].AddGoal(wanted);

    public int SupportOf(int block, int step, Func<Literal, bool> isTrue) => states[step].SupportOf(block, isTrue);

    public IEnumerable<(Literal, string)> Names() =>
        [
            .. states.SelectMany((state, time) => state.Names(time)),
            .. choices.Select(choice =>
                (choice.Chosen, $"move_{choice.Move.Block}_from_{choice.Move.From}_to_{choice.Move.To}@{choice.Time}")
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
            .. move.To == Blocks.Table ? [] : now.Covers(move.To).Select(cover => !cover),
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
        var chosen = clauses.NewVariable();
        choices.Add((chosen, move, states.Count - 1));
        AddConjunction(chosen, [.. Preconditions(step.Now, move), .. Effect(step.Next, move), .. Frame(step, move)]);
        return chosen;
    }

    private Literal NewUnchanged(PropositionalState now, PropositionalState next, Placement placement)
    {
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

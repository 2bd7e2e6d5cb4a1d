using BlocksPlanner.Encodings.Cardinality;
using BlocksPlanner.Search.Places;

namespace BlocksPlanner.Encodings.ForBlocks.Direct;

/// <summary>What the direct encoding adds for places and ceilings: <c>p_i_in_q</c>, "block i is in place q".</summary>
internal sealed class DirectPlaces
{
    private readonly Layout layout;
    private readonly IClauseSink clauses;

    /// <summary>By time, block and place.</summary>
    private readonly List<Literal[][]> states = [];

    public DirectPlaces(Problem problem, IClauseSink clauses)
    {
        (layout, this.clauses) = (new Layout(problem), clauses);
        var start = NewState();
        clauses.Begin("initial places", "Each block starts in its place.");
        foreach (int block in AllBlocks)
            clauses.Add(start[block][layout.StartOf(block)]);
    }

    private IEnumerable<int> AllBlocks => layout.Problem.AllBlocks;

    private IEnumerable<int> AllPlaces => Enumerable.Range(0, layout.Count);

    public void AddStep(PropositionalState supports, Literal[] moved)
    {
        var (now, next) = (states[^1], NewState());
        AddChangeOfPlace(now, next, moved);
        AddStacksStayTogether(supports, next);
        AddOneStackEach(supports, next);
        AddCeilings(next);
    }

    public void AddGoal(Literal wanted)
    {
        clauses.Begin("goal places", "Each block is in the place that the goal names.", Axiom.AllButLast);
        foreach (var (block, place) in layout.Problem.Goal.Locations)
            clauses.Add(!wanted, states[^1][block][place]);
    }

    public List<Move> ReadMoves(Func<Literal, bool> isTrue) =>
        layout.ToMoves(
            from step in states.Zip(states.Skip(1))
            from block in AllBlocks
            let shift = new Shift(
                block,
                Array.FindIndex(step.First[block], isTrue.Invoke),
                Array.FindIndex(step.Second[block], isTrue.Invoke)
            )
            where shift.From != shift.To
            select shift
        );

    public IEnumerable<(Literal, string)> Names(Func<Support, string> name) =>
        from time in Enumerable.Range(0, states.Count)
        from block in AllBlocks
        from place in AllPlaces
        select (states[time][block][place], $"p_{name(block)}_in_{place}@{time}");

    private Literal[][] NewState()
    {
        clauses.Begin("one place", "Each block is in exactly one place.");
        states.Add([[], .. AllBlocks.Select(_ => AllPlaces.Select(_ => clauses.NewVariable()).ToArray())]);
        foreach (int block in AllBlocks)
            clauses.AddExactlyOne(states[^1][block]);
        return states[^1];
    }

    private void AddChangeOfPlace(Literal[][] now, Literal[][] next, Literal[] moved)
    {
        clauses.Begin("change of place", "A block changes its place exactly when it is moved.", Axiom.AllButLast);
        foreach (int block in AllBlocks)
        {
            foreach (var (before, after) in now[block].Zip(next[block]))
            {
                clauses.Add(!moved[block], !before, !after);
                clauses.Add(moved[block], !before, after);
            }
        }
    }

    private void AddStacksStayTogether(PropositionalState supports, Literal[][] state)
    {
        clauses.Begin("stacks", "A block is in the same place as the one that it stands on.", Axiom.AllButLast);
        foreach (var (block, support) in supports.Placements.Where(each => !each.Support.IsTable))
        {
            foreach (int place in AllPlaces)
                clauses.Add(!supports.On(block, support), !state[support.Block][place], state[block][place]);
        }
    }

    private void AddOneStackEach(PropositionalState supports, Literal[][] state)
    {
        clauses.Begin("one stack", "In each place, at most one block is on the table.", Axiom.AllButLast);
        foreach (int place in AllPlaces)
        {
            Literal[] isBottom = [.. AllBlocks.Select(_ => clauses.NewVariable())];
            foreach (int block in AllBlocks)
                clauses.Add(!supports.On(block, Support.Table), !state[block][place], isBottom[block - 1]);
            clauses.AddAtMostOne(isBottom);
        }
    }

    private void AddCeilings(Literal[][] state)
    {
        clauses.Begin("ceilings", "No place holds more blocks than its ceiling allows.", Axiom.AllButLast);
        foreach (int place in AllPlaces)
            clauses.AddAtMost([.. AllBlocks.Select(block => state[block][place])], layout.Ceilings[place]);
    }
}

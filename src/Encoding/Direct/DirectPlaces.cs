using BlocksPlanner.Encodings.Cardinality;
using BlocksPlanner.Encodings.Places;
using BlocksPlanner.Encodings.Unrolled;

namespace BlocksPlanner.Encodings.Direct;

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

    public IEnumerable<(Literal, string)> Names() =>
        from time in Enumerable.Range(0, states.Count)
        from block in AllBlocks
        from place in AllPlaces
        select (states[time][block][place], $"p_{block}_in_{place}@{time}");

    /// <summary>Each block is in exactly one place.</summary>
    private Literal[][] NewState()
    {
        states.Add([[], .. AllBlocks.Select(_ => AllPlaces.Select(_ => clauses.NewVariable()).ToArray())]);
        foreach (int block in AllBlocks)
            clauses.AddExactlyOne(states[^1][block]);
        return states[^1];
    }

    /// <summary>A block changes its place exactly when it is moved.</summary>
    private void AddChangeOfPlace(Literal[][] now, Literal[][] next, Literal[] moved)
    {
        foreach (int block in AllBlocks)
        {
            foreach (var (before, after) in now[block].Zip(next[block]))
            {
                clauses.Add(!moved[block], !before, !after);
                clauses.Add(moved[block], !before, after);
            }
        }
    }

    /// <summary>A block is in the same place as the one that it stands on.</summary>
    private void AddStacksStayTogether(PropositionalState supports, Literal[][] state)
    {
        foreach (var (block, support) in supports.Placements.Where(each => each.Support != Blocks.Table))
        {
            foreach (int place in AllPlaces)
                clauses.Add(!supports.On(block, support), !state[support][place], state[block][place]);
        }
    }

    /// <summary>In each place, at most one block is on the table.</summary>
    private void AddOneStackEach(PropositionalState supports, Literal[][] state)
    {
        foreach (int place in AllPlaces)
        {
            Literal[] isBottom = [.. AllBlocks.Select(_ => clauses.NewVariable())];
            foreach (int block in AllBlocks)
                clauses.Add(!supports.On(block, Blocks.Table), !state[block][place], isBottom[block - 1]);
            clauses.AddAtMostOne(isBottom);
        }
    }

    /// <summary>No place holds more blocks than its ceiling allows.</summary>
    private void AddCeilings(Literal[][] state)
    {
        foreach (int place in AllPlaces)
            clauses.AddAtMost([.. AllBlocks.Select(block => state[block][place])], layout.Ceilings[place]);
    }
}

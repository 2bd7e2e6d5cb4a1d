using System.Runtime.InteropServices;

namespace BlocksPlanner.Solver.Cdcl;

/// <summary>Turns a conflict into a clause worth keeping. Invariant: between calls, no variable is marked.</summary>
internal sealed class ConflictAnalyzer(ClauseArena arena, Trail trail, VariableOrder order)
{
    private enum Mark : byte
    {
        None,

        /// <summary>In the learned clause, or implied by literals that are.</summary>
        Seen,

        /// <summary>Known not to be implied by the learned clause's literals.</summary>
        Needed,
    }

    private const int DeepestMinimization = 100;

    private readonly List<Literal> learned = [], marked = [];
    private Mark[] marks = [];
    private long[] levelStamps = [];
    private long stamp;

    /// <summary>The result of the last analysis. Every literal is false on the trail.</summary>
    public Span<Literal> Learned => CollectionsMarshal.AsSpan(learned);

    public void Reserve(int capacity)
    {
        Array.Resize(ref marks, capacity);
        Array.Resize(ref levelStamps, capacity + 1);
    }

    /// <summary>
    /// Needs a false clause, on a level that one decision opened. Leaves in <see cref="Learned"/> a clause whose first
    /// literal alone is of that level, and whose second is of the highest level among the rest. Returns its glue.
    /// </summary>
    public int Analyze(int conflict)
    {
        ResolveToFirstUip(conflict);
        Minimize();
        Unmark();

        var clause = Learned;
        for (int index = 2; index < clause.Length; index++)
        {
            if (trail.LevelOf(clause[index]) > trail.LevelOf(clause[1]))
                (clause[1], clause[index]) = (clause[index], clause[1]);
        }
        return StampLevels(clause);
    }

    /// <summary>
    /// Leaves in <see cref="Learned"/> the negations of the decisions that made the given literals false.
    /// </summary>
    public void TraceToDecisions(ReadOnlySpan<Literal> falseLiterals)
    {
        learned.Clear();
        foreach (var literal in falseLiterals)
            Reach(literal);
        for (int index = 0; index < marked.Count; index++)
        {
            int reason = trail.ReasonOf(marked[index]);
            if (reason == ClauseArena.None)
                learned.Add(marked[index]);
            else
                foreach (var literal in arena.Literals(reason))
                    Reach(literal);
        }
        Unmark();

        void Reach(Literal literal)
        {
            if (marks[literal.Variable] == Mark.None && trail.IsFalse(literal) && trail.LevelOf(literal) > 0)
                SetMark(literal, Mark.Seen);
        }
    }

    /// <summary>Resolves with reasons, latest first, until one literal of the current level is left.</summary>
    private void ResolveToFirstUip(int conflict)
    {
        learned.Clear();
        learned.Add(default);
        int open = 0, index = trail.Count;
        var clause = Use(conflict);
        while (true)
        {
            foreach (var literal in clause)
            {
                if (marks[literal.Variable] != Mark.None)
                    continue;
                int level = trail.LevelOf(literal);
                if (level == 0)
                    continue;
                SetMark(literal, Mark.Seen);
                order.Bump(literal.Variable);
                if (level == trail.Level)
                    open++;
                else
                    learned.Add(literal);
            }

            do index--;
            while (marks[trail[index].Variable] == Mark.None);
            if (--open == 0)
                break;
            clause = trail.PartnerOf(trail[index]) is [_] partner ? partner : Use(trail.ReasonOf(trail[index]));
        }
        learned[0] = !trail[index];
    }

    /// <summary>Drops each literal that the others imply.</summary>
    private void Minimize()
    {
        var clause = Learned;
        StampLevels(clause);
        int kept = 1;
        foreach (var literal in clause[1..])
        {
            if (!IsImplied(literal, depth: 0))
                clause[kept++] = literal;
        }
        CollectionsMarshal.SetCount(learned, kept);
    }

    private bool IsImplied(Literal literal, int depth)
    {
        int reason = trail.ReasonOf(literal);
        if (reason == ClauseArena.None || depth > DeepestMinimization)
            return false;
        foreach (var cause in trail.PartnerOf(literal) is [_] partner ? partner : arena.Literals(reason))
        {
            var mark = marks[cause.Variable];
            if (mark == Mark.Seen || cause.Variable == literal.Variable)
                continue;
            int level = trail.LevelOf(cause);
            if (level == 0)
                continue;
            // A level that the clause does not touch rests on a decision that the clause does not imply.
            if (mark == Mark.Needed || levelStamps[level] != stamp)
                return false;

            bool implied = IsImplied(cause, depth + 1);
            SetMark(cause, implied ? Mark.Seen : Mark.Needed);
            if (!implied)
                return false;
        }
        return true;
    }

    /// <summary>
    /// The literals of a clause that takes part in a conflict. If it was learned, it lives longer for that, and may
    /// turn out to have less glue.
    /// </summary>
    private ReadOnlySpan<Literal> Use(int clause)
    {
        ref var header = ref arena.Header(clause);
        var literals = arena.Literals(clause);
        if (header.Glue > ClauseDatabase.LastingGlue)
        {
            header.Glue = (short)Math.Min(header.Glue, StampLevels(literals));
            header.Lives = ClauseDatabase.LivesAfterUse(header.Glue);
        }
        return literals;
    }

    /// <summary>Stamps the levels of a clause, and returns how many there are.</summary>
    private int StampLevels(ReadOnlySpan<Literal> clause)
    {
        long current = ++stamp;
        int count = 0;
        foreach (var literal in clause)
        {
            ref long levelStamp = ref levelStamps[trail.LevelOf(literal)];
            count += levelStamp == current ? 0 : 1;
            levelStamp = current;
        }
        return count;
    }

    private void SetMark(Literal literal, Mark mark)
    {
        marks[literal.Variable] = mark;
        marked.Add(literal);
    }

    private void Unmark()
    {
        foreach (var literal in CollectionsMarshal.AsSpan(marked))
            marks[literal.Variable] = Mark.None;
        marked.Clear();
    }
}

using BlocksPlanner.Encodings.ForBlocks.Users;
using BlocksPlanner.Logic.Axioms;

namespace BlocksPlanner.Tests.Support;

/// <summary>
/// The reference for <c>check-encoding</c>, which shares only the parser with it. It walks all paths of an
/// <see cref="AxiomRelation"/>. An arrangement has the digit of each block's support, and a plan is its arrangements.
/// </summary>
internal sealed class BruteForceVerdict(AxiomFile file)
{
    public const int MostBlocks = 3;

    private const string NoPlan = "";

    /// <summary>The arrangements up to renaming, which is enough for axioms that do not order the blocks.</summary>
    private static readonly string[][] Starts = [["0"], ["00", "01"], ["000", "001", "012"]];

    private readonly Dictionary<string, AxiomRelation> relations = [];

    private IEnumerable<Atom> Atoms => file.Axioms.SelectMany(axiom => axiom.Formula.Atoms);

    /// <summary>With the size of the smallest case, which is 0 for "right".</summary>
    public (EncodingVerdict Verdict, int Blocks, int Steps) Find()
    {
        var worst = (Verdict: EncodingVerdict.Right, Blocks: 0, Steps: 0);
        for (int blocks = 1; blocks <= MostBlocks; blocks++)
        {
            var walks = (
                from start in Starts[blocks - 1]
                from goal in Goals(start)
                select Walk(start, goal).GetEnumerator()
            ).ToList();
            for (int steps = 0; (walks = walks.FindAll(walk => walk.MoveNext())) is not []; steps++)
            {
                if (walks.Max(walk => walk.Current) is var verdict && verdict > worst.Verdict)
                    worst = (verdict, blocks, steps);
                if (worst.Verdict == EncodingVerdict.Wrong)
                    return worst;
            }
        }
        return worst;
    }

    private static IEnumerable<string> Goals(string start)
    {
        HashSet<string> all = [start];
        for (int round = 0; round < 2 * start.Length; round++)
            all.UnionWith([.. all.SelectMany(Successors)]);
        return (
            from whole in all
            from parts in Enumerable.Range(1, (1 << start.Length) - 1)
            select string.Concat(whole.Select((support, place) => (parts >> place & 1) == 1 ? support : '?'))
        ).Distinct();
    }

    private static IEnumerable<string> Successors(string supports)
    {
        char[] clear = [.. "123"[..supports.Length].Except(supports)];
        return from block in clear
               from to in clear.Append('0')
               where to != block && to != supports[block - '1']
               select Put(supports, block, to);
    }

    private static string Put(string supports, char block, char to) =>
        supports[..(block - '1')] + to + supports[(block - '0')..];

    /// <summary>Null if the table moves, two moves are made, or a block is not where its move says.</summary>
    private static string? AfterMoves(string supports, string[] moves)
    {
        var outcomes = moves
            .Select(move => move[0] == '0' || (move.Length == 3 && move[1] != supports[move[0] - '1'])
                ? null
                : Put(supports, move[0], move[^1]))
            .Where(outcome => outcome != supports)
            .Distinct()
            .ToList();
        return outcomes.Count > 1 ? null : outcomes.FirstOrDefault(supports);
    }

    /// <summary>Null unless each block has one support.</summary>
    private static string? ArrangementOf(string state, int blocks)
    {
        string[] facts = [.. state.Split(' ').Where(name => name.StartsWith("on"))];
        return facts.Select(fact => fact[2]).SequenceEqual("123"[..blocks])
            ? string.Concat(facts.Select(fact => fact[3]))
            : null;
    }

    /// <summary>The verdict for each k up to one more than the shortest.</summary>
    private IEnumerable<EncodingVerdict> Walk(string start, string goal)
    {
        var (blocks, hasMoves) = (start.Length, Atoms.Any(atom => atom.Name == "move"));
        string key = Atoms.Any(atom => atom.Kind == AtomKind.Goal) ? goal : new('?', blocks);
        var relation = relations.GetValueOrDefault(key) ?? (relations[key] = new(file, key));
        string[] wanted = [.. AxiomRelation.Facts(goal)];
        HashSet<(string State, string Plan)> paths = [.. relation.FirstStates(start).Select(state => (state, start))];
        List<string> legal = [start];
        for (bool isPastShortest = false; ;)
        {
            var found = paths.Where(path => wanted.All(path.State.Contains)).Select(path => path.Plan).ToHashSet();
            var plans = legal.FindAll(Reaches);
            yield return !found.All(Reaches) || (!isPastShortest && plans is not [] && found.Count == 0)
                ? EncodingVerdict.Wrong
                : found.IsSupersetOf(plans) ? EncodingVerdict.Right : EncodingVerdict.Pruned;
            if (isPastShortest)
                yield break;
            isPastShortest = plans is not [];
            legal = [.. legal.SelectMany(plan => Successors(plan[^blocks..]).Select(next => plan + next))];
            paths =
            [
                .. from path in paths
                   from step in relation.StepsFrom(path.State)
                   select (step.Next, path.Plan == NoPlan ? NoPlan : Extend(path.Plan, step.Moves, step.Next)),
            ];
        }

        bool Reaches(string plan) =>
            plan != NoPlan && goal.Zip(plan[^blocks..]).All(each => each.First == '?' || each.First == each.Second);

        string Extend(string plan, string[] moves, string state)
        {
            string now = plan[^blocks..];
            string? next = hasMoves ? AfterMoves(now, moves) : ArrangementOf(state, blocks);
            return next == now ? plan : Successors(now).Contains(next) ? plan + next : NoPlan;
        }
    }
}

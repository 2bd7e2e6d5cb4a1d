namespace BlocksPlanner.Planning.Checking;

/// <summary>A problem that an encoding is tried on, with its legal plans.</summary>
internal sealed class TrialProblem
{
    /// <summary>Up to so many blocks, every problem is tried.</summary>
    public const int MostForAll = 3;

    /// <summary>Each plan is one call of the solver, so a drawn problem with more is passed over.</summary>
    private const int MostPlans = 150;

    private TrialProblem(SmallWorld world, State initial, IEnumerable<Placement> goal)
    {
        string[] names = [.. Blocks.UpTo(initial.Count).Select(block => $"{(char)('A' + block - 1)}")];
        Problem = new(names, initial, new Goal(initial.Count, goal, []));
        PlansOf = world.PlansOf(Problem);
        while (!PlansOf(Shortest).Any())
            Shortest++;
    }

    public Problem Problem { get; }

    /// <summary>Lists those of exactly so many moves.</summary>
    public Func<int, IEnumerable<Move[]>> PlansOf { get; }

    public int Shortest { get; }

    /// <summary>Every start with every goal that some state meets, whole goals first.</summary>
    /// <param name="blocks">How many there are.</param>
    /// <param name="upToRenaming">Whether one stands for all that differ only in the names of their blocks.</param>
    public static List<TrialProblem> All(int blocks, bool upToRenaming)
    {
        var world = new SmallWorld(blocks);
        var goals = (
            from parts in Enumerable.Range(1, (1 << blocks) - 1).OrderByDescending(int.PopCount)
            from state in world.States
            select Goal.Exactly(state).Placements.Where(each => (parts >> (each.Block - 1) & 1) == 1).ToList()
        ).DistinctBy(goal => string.Join(' ', goal)).ToList();
        // The single towers are the orders of the blocks.
        var namings = upToRenaming
            ? world.States.Where(state => state.Stacks is [_]).Select(state => state.Stacks[0]).ToList()
            : [[.. Blocks.UpTo(blocks)]];
        return
        [
            .. goals.SelectMany(_ => world.States, (goal, initial) => (Initial: initial, Goal: goal))
                .DistinctBy(each => namings.Min(naming => Fingerprint(each.Initial, each.Goal, naming)))
                .Select(each => new TrialProblem(world, each.Initial, each.Goal)),
        ];
    }

    /// <summary>The same on every run. Every third goal leaves a block free.</summary>
    public static List<TrialProblem> Sample(int blocks, int count)
    {
        var (world, random) = (new SmallWorld(blocks), new SeededRandom((ulong)blocks));
        var drawn =
            from number in Enumerable.Range(0, int.MaxValue)
            let goal = Goal.Exactly(Draw()).Placements.Skip(number % 3 == 2 ? 1 : 0)
            select new TrialProblem(world, Draw(), goal);
        return [.. drawn.Where(each => !each.PlansOf(each.Shortest + 1).Skip(MostPlans).Any()).Take(count)];

        State Draw() => world.States[random.Below(world.States.Count)];
    }

    /// <summary>A number that tells a problem from all others, once its blocks have been renamed.</summary>
    private static long Fingerprint(State initial, List<Placement> goal, int[] naming)
    {
        return Digits(Goal.Exactly(initial).Placements) + (Digits(goal) << 32);

        long Digits(IEnumerable<Placement> placements) =>
            placements.Sum(each => (1L + Rename(each.Support)) << (4 * Rename(each.Block)));

        int Rename(Support support) => support.IsTable ? 0 : naming[support.Block - 1];
    }
}

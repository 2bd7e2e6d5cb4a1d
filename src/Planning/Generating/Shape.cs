using BlocksPlanner.Planning.Inspecting;
using BlocksPlanner.Reading;

namespace BlocksPlanner.Planning.Generating;

/// <summary>What kind of random problem to draw.</summary>
/// <param name="Blocks">How many.</param>
/// <param name="Stacks">Exactly so many in both states, on a table without named places.</param>
/// <param name="Places">So many numbered places.</param>
/// <param name="Ceilings">One for all places, or one for each.</param>
internal sealed record Shape(int Blocks, int? Stacks = null, int? Places = null, int[]? Ceilings = null)
{
    /// <summary>The most stacks on a table whose places have no names.</summary>
    public int? MaxStacks { get; init; }

    public int? Arms { get; init; }

    /// <summary>Blocks weigh from 1 to this.</summary>
    public int? MaxWeight { get; init; }

    /// <summary>What a length counts.</summary>
    public string Step => Arms is null ? "move" : "action";

    public string Name =>
        $"blocks-{Blocks}{Part("stacks", Stacks)}{Part("max-stacks", MaxStacks)}{Part("places", Places)}"
        + Part("height", Ceilings?.Max()) + Part("arms", Arms) + Part("weights", MaxWeight);

    /// <exception cref="InputException">No problem has this shape.</exception>
    public void Check()
    {
        if (FindMisfit() is { } misfit)
            throw new InputException(misfit);
    }

    private string? FindMisfit()
    {
        if (Stacks > Blocks)
            return $"{Words.Count(Blocks, "block")} cannot make {Stacks} stacks";
        if (Stacks > MaxStacks)
            return $"--stacks is {Stacks}, which is above --max-stacks";
        if (Places is not { } count)
            return Ceilings is null ? null : "--max-height needs --places";
        if ((Stacks ?? MaxStacks) is not null)
            return $"--{(Stacks is null ? "max-" : "")}stacks is for a table without named places. "
                + "Give it or --places, not both";
        if (Ceilings?.Length > 1 && Ceilings.Length != count)
            return $"--max-height has {Ceilings.Length} numbers for {Words.Count(count, "place")}";
        long? room = Ceilings is [int all] ? (long)all * count : Ceilings?.Sum(height => (long)height);
        return room < Blocks ? $"the places have room for {Words.Count(room ?? 0, "block")}, not {Blocks}" : null;
    }

    /// <summary>Without weights, so that its best plan is its shortest.</summary>
    public Problem Draw(SeededRandom random) =>
        (Places is { } count
            ? RandomProblems.DrawOnPlaces(Blocks, count, Ceilings, random)
            : RandomProblems.Draw(Blocks, Stacks, random, MaxStacks)).WithKeys(Arms, weights: null);

    public Problem Weigh(Problem problem, SeededRandom random) =>
        MaxWeight is { } most
            ? problem.WithKeys(Arms, [0, .. problem.AllBlocks.Select(_ => 1 + random.Below(most))])
            : problem;

    /// <summary>The same problem with its initial state as the goal.</summary>
    public Problem AtRest(Problem problem) => With(problem, StartOf(problem), StartOf(problem));

    /// <summary>
    /// The same problem with the end of a random walk as its goal, which so has a plan; or null if that end has not the
    /// number of stacks that is asked for. The walk turns back only where it must.
    /// </summary>
    public Problem? Walk(Problem problem, SeededRandom random)
    {
        var position = Position.Of(
            problem with { Arms = null }, false, problem.Initial.SupportOf, problem.InitialPlaceOf);
        for (int left = 1 + random.Below(2 * Blocks), last = 0; left > 0; left--)
        {
            if (random.Shuffled(position.LegalMoves()).OrderBy(move => move.Block == last).ToArray() is not [var next, ..])
                break;
            (position, last) = (position.After(next), next.Block);
        }
        return position.Stacks.Length == (Stacks ?? position.Stacks.Length)
            ? With(problem, StartOf(problem), Array.ConvertAll(position.Stacks, stack => stack.ToList()))
            : null;
    }

    /// <summary>A problem of this shape that differs in one block's position, at the start or in the goal.</summary>
    public Problem Vary(Problem problem, SeededRandom random)
    {
        List<int>[][] states = [StartOf(problem), ByPlace(problem.Goal.Towers(), problem.Goal.PlaceOf)];
        var stacks = states[random.Below(2)];
        var source = random.Shuffled(stacks.Where(stack => stack is not []))[0];
        var (index, isOnTop) = (random.Below(stacks.Length), random.Below(2) == 0);
        int at = isOnTop ? source.Count - 1 : random.Below(source.Count), block = source[at];
        source.RemoveAt(at);
        stacks[index].Insert(isOnTop ? stacks[index].Count : random.Below(stacks[index].Count + 1), block);
        int count = stacks.Count(stack => stack is not []);
        bool fits =
            stacks[index].Count <= problem.CeilingOf(index) && count == (Stacks ?? count) && !(count > MaxStacks);
        return fits ? With(problem, states[0], states[1]) : problem;
    }

    private static string Part(string word, int? value) => value is null ? "" : $"-{word}-{value}";

    private static Problem With(Problem problem, List<int>[] start, List<int>[] end)
    {
        int[][] first = Array.ConvertAll(start, stack => stack.ToArray()),
            last = Array.ConvertAll(end, stack => stack.ToArray());
        return problem with
        {
            Initial = new State(first),
            Goal = problem.Places is null ? Goal.Exactly(new State(last)) : Goal.Exactly(last),
            Places = problem.Places is { } places ? NamedPlaces.Of(places.Names, first) : null,
        };
    }

    private List<int>[] StartOf(Problem problem) => ByPlace(problem.Initial.Stacks, problem.InitialPlaceOf);

    /// <summary>Without named places, the stacks and one empty one.</summary>
    private List<int>[] ByPlace(IEnumerable<int[]> stacks, Func<int, int> placeOf)
    {
        var byPlace = stacks.ToLookup(stack => placeOf(stack[0]));
        return Places is { } count
            ? [.. Enumerable.Range(0, count).Select(place => byPlace[place].FirstOrDefault([]).ToList())]
            : [.. stacks.Select(stack => stack.ToList()), []];
    }
}

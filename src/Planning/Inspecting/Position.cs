using System.Runtime.InteropServices;
using BlocksPlanner.Recognition;

namespace BlocksPlanner.Planning.Inspecting;

/// <summary>Where the blocks are part way through a plan, and what may be done next.</summary>
/// <param name="Rules">The table, the arms and the goal. Its initial state is of no account.</param>
/// <param name="InHalves">Whether a step is a pick or a put, and not a whole move.</param>
/// <param name="Stacks">From the table upwards. With named places there is one for each; else none is empty.</param>
/// <param name="Held">The blocks in the arms.</param>
internal sealed record Position(Problem Rules, bool InHalves, int[][] Stacks, int[] Held)
{
    public int ArmCount => Rules.Arms?.Count ?? 1;

    private bool HasPlaces => Rules.Places is not null;

    public static Position Of(Problem rules, bool inHalves, Func<int, Support> supportOf, Func<int, int> placeOf)
    {
        var state = State.FromSupports([default, .. rules.AllBlocks.Select(block => supportOf(block).OrTable)]);
        int[][] stacks = [.. state.Stacks.Where(stack => !supportOf(stack[0]).IsHand)];
        if (rules.Places is { Names.Count: var count })
        {
            var byPlace = stacks.ToDictionary(stack => placeOf(stack[0]));
            stacks = [.. Enumerable.Range(0, count).Select(place => byPlace.GetValueOrDefault(place, []))];
        }
        return new(rules, inHalves, stacks, [.. rules.AllBlocks.Where(block => supportOf(block).IsHand)]);
    }

    /// <summary>Null if the facts are no arrangement, as where a domain lets a block be put on itself.</summary>
    public static Position? Of(BlocksTask task, Arrangement facts) =>
        facts.Flaw is null
            ? Of(task.Whole, task.Vocabulary.HasArm, block => facts.Supports[block], block => facts.Places[block] - 1)
            : null;

    /// <summary>The puts, and then the picks or the whole moves.</summary>
    public IEnumerable<Move> LegalMoves()
    {
        var (tops, open) = (Tops().ToList(), OpenTargets().ToList());
        var puts =
            from block in Held
            from target in open
            select new Move(block, Support.Hand, target.Support, ToPlace: target.Place);
        if (Held.Length >= ArmCount)
            return puts;
        return puts.Concat(InHalves
            ? tops
            : from pick in tops
              from target in open
              where target.Support != pick.Block && (target.Support != pick.From || target.Place != pick.FromPlace)
              select pick with { To = target.Support, ToPlace = target.Place });
    }

    /// <summary>Needs a legal move.</summary>
    public Position After(Move move)
    {
        List<int[]> stacks = [.. Stacks];
        if (!move.From.IsHand && IndexOfTop(move.Block) is var source)
            stacks[source] = stacks[source][..^1];
        if (move.To.IsTable && !HasPlaces)
            stacks.Add([move.Block]);
        else if (!move.To.IsHand && (move.To.IsTable ? move.ToPlace : IndexOfTop(move.To.Block)) is var target)
            stacks[target] = [.. stacks[target], move.Block];
        return this with
        {
            Stacks = [.. stacks.Where(stack => HasPlaces || stack is not [])],
            Held = move.To.IsHand ? [.. Held, move.Block] : Array.FindAll(Held, block => block != move.Block),
        };
    }

    /// <summary>The same position, in which each step costs 1.</summary>
    public Position WithoutPrices() => this with { Rules = Rules with { Costs = null } };

    /// <summary>A block's weight is paid for each step that it has a part in.</summary>
    public decimal PriceOf(Move step) =>
        Rules.Costs is { } costs ? costs.Prices[step.Block].Again / (InHalves ? 2 : 1) * costs.Unit : 1;

    public bool MeetsGoal()
    {
        if (Held is not [])
            return false;
        var state = new State(Stacks);
        return !new GoalTest(state.SupportOf, PlaceOfBlock, state.CoverOf).Unmet(Rules).Any();

        int PlaceOfBlock(int block) => Array.IndexOf(Stacks, state.Stacks[state.StackOf(block)]);
    }

    /// <summary>The same for equal positions, and for no others. The blocks that it leaves out are held.</summary>
    public string Key()
    {
        List<int> blocks = [];
        foreach (int[] stack in HasPlaces ? Stacks.AsEnumerable() : Stacks.OrderBy(stack => stack[0]))
        {
            blocks.AddRange(stack);
            blocks.Add(Blocks.Nothing);
        }
        return new(MemoryMarshal.Cast<int, char>(CollectionsMarshal.AsSpan(blocks)));
    }

    /// <summary>What is left to do. Held blocks stand alone on the table, where only several arms know of them.</summary>
    public Problem ToProblem()
    {
        int[][] stacks = [.. Stacks, .. Held.Select(block => (int[])[block])];
        var places = Enumerable.Range(0, Stacks.Length).Where(place => Stacks[place] is not []);
        return Rules with
        {
            Initial = new State(stacks),
            Places = Rules.Places is { } named
                ? named with { OfInitialStacks = [.. places, .. Held.Select(_ => Blocks.Anywhere)] }
                : null,
            Arms = ArmCount > 1 ? new(ArmCount) { HeldAtStart = Held } : null,
            Costs = Rules.Costs is { } costs && ArmCount > 1
                ? costs with { Prices = [.. costs.Prices.Select(WithoutFirstPick)] }
                : Rules.Costs,
        };

        Price WithoutFirstPick(Price price, int block) =>
            Held.Contains(block) ? price with { Once = price.LastPut } : price;
    }

    private int IndexOfTop(int block) => Array.FindIndex(Stacks, stack => stack is [.., var top] && top == block);

    private int PlaceOf(int stack) => HasPlaces ? stack : Blocks.Anywhere;

    /// <summary>The pick of each clear block.</summary>
    private IEnumerable<Move> Tops() =>
        from each in Stacks.Index()
        let stack = each.Item
        where stack is not []
        let support = stack.Length > 1 ? stack[^2] : Support.Table
        select new Move(stack[^1], support, Support.Hand, PlaceOf(each.Index));

    private IEnumerable<(Support Support, int Place)> OpenTargets()
    {
        if (!HasPlaces && !(Stacks.Length >= Rules.MaxStacks))
            yield return (Support.Table, Blocks.Anywhere);
        foreach (var (at, stack) in Stacks.Index())
        {
            if (stack.Length < Rules.CeilingOf(PlaceOf(at)))
                yield return (stack is [.., var top] ? top : Support.Table, PlaceOf(at));
        }
    }
}

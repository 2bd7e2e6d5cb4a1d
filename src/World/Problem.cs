namespace BlocksPlanner.World;

/// <summary>A planning problem. <c>Names[i - 1]</c> is the name of block i.</summary>
internal sealed record Problem(IReadOnlyList<string> Names, State Initial, Goal Goal)
{
    public const string TableName = "table", HandName = "the hand";

    /// <summary>The names for people to read. PDDL's, in <see cref="Names"/>, are in lower case for programs.</summary>
    public IReadOnlyList<string> Spellings { get => field ?? Names; init; }

    public string? Title { get; init; }

    /// <summary>The most stacks that the table holds, or null for an unlimited table.</summary>
    public int? MaxStacks
    {
        get => Places?.Names.Count ?? field;
        init;
    }

    /// <summary>Null if the table does not tell its places apart.</summary>
    public NamedPlaces? Places { get; init; }

    /// <summary>The most blocks in a stack: one number for all, or one for each named place; or null.</summary>
    public IReadOnlyList<int>? Ceilings { get; init; }

    /// <summary>Null if plans are whole moves.</summary>
    public Arms? Arms { get; init; }

    /// <summary>Null if the best plan is the shortest.</summary>
    public Costs? Costs { get; init; }

    public bool HasFreeMoves => Costs?.Prices.Skip(1).Any(price => price.Again == 0) == true;

    /// <summary>Whether it matters where a stack is, or how high.</summary>
    public bool HasPlacesOrCeilings => Places is not null || Ceilings is not null;

    public bool HasLimitedTable => MaxStacks is not null || Ceilings is not null;

    /// <summary>
    /// Why there is no plan, where the reader of a file knows a reason that does not show in the goal.
    /// </summary>
    public Impossibility? Impossibility { get; init; }

    public int Count => Initial.Count;

    public IEnumerable<int> AllBlocks => Blocks.UpTo(Count);

    /// <summary>The named place that a block starts in, or <see cref="Blocks.Anywhere"/>.</summary>
    public int InitialPlaceOf(int block) => Places?.OfInitialStacks[Initial.StackOf(block)] ?? Blocks.Anywhere;

    /// <summary>Without costs, a plan pays for its length.</summary>
    public Price PriceOf(int block) =>
        Costs?.Prices[block]
            ?? (Arms is null ? new(1, 1) : new(Arms.HeldAtStart.Contains(block) ? 1 : 2, 2, LastPut: 1));

    public int CeilingOf(int place) => Ceilings is [int all] ? all : Ceilings?[place] ?? int.MaxValue;

    public string NameOf(Support support) =>
        support.IsBlock ? Names[support.Block - 1]
        : support.IsHand ? HandName
        : TableName;

    public string SpellingOf(Support support) => support.IsBlock ? Spellings[support.Block - 1] : NameOf(support);

    /// <summary>A block or the table as a message names it.</summary>
    public string Mention(Support support) =>
        support.IsBlock ? Words.Quote(SpellingOf(support))
        : support.IsHand ? HandName
        : "the table";

    public string NameOf(int block) => NameOf((Support)block);

    public string SpellingOf(int block) => SpellingOf((Support)block);

    public string Mention(int block) => Mention((Support)block);

    /// <summary>"on 'A'", "on the table" or "in the hand".</summary>
    public string At(Support support) => $"{(support.IsHand ? "in" : "on")} {Mention(support)}";
}

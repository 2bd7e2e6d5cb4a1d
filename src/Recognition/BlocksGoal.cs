namespace BlocksPlanner.Recognition;

/// <summary>
/// A PDDL goal in terms of blocks. Each literal becomes a part of it, or is implied by the parts, or is an
/// <see cref="Obstacle"/>. A part must also follow from its literal when a block on itself counts as on the table.
/// </summary>
internal sealed class BlocksGoal
{
    private readonly BlockSort sort;
    private readonly Vocabulary vocabulary;
    private readonly HashSet<int> wantedInHand = [], keptFromHand = [];
    private bool wantsEmptyHand, wantsFullHand;

    public BlocksGoal(BlockSort sort, Vocabulary vocabulary, IEnumerable<Requirement> parts)
    {
        (this.sort, this.vocabulary) = (sort, vocabulary);
        var others = parts.Where(part => part.Condition is not Atom atom || !TryRead(atom)).ToList();
        if (wantsFullHand && wantsEmptyHand)
            Impossibility ??= new("the goal wants the hand both empty and full");
        if (wantedInHand.Count > 1)
            Impossibility ??= new($"the goal wants the hand to hold {Words.List(wantedInHand.Select(Mention))}");
        Held = wantedInHand.FirstOrDefault();
        if (Held != Blocks.Nothing && !MayEndInHand(Held))
            Impossibility ??= new(
                $"the goal wants {sort.Mention(Held)} in the hand, and also what cannot be true then"
            );

        Goal = new Goal(sort.Objects.Length, Placements, Clear, Locations);
        if (Impossibility is not null)
            return;
        Unread = others.FindAll(part => part.Condition is not Atom atom || !IsImplied(atom));
        if (wantsFullHand && Held == Blocks.Nothing)
            Obstacle = new("the goal wants some block in the hand, and does not say which");
        else if (Unread is [var other, ..])
            Obstacle = new(
                $"the goal's {Words.Quote($"{other.Text}")} does not say where a block is, or that it is clear"
            );
        else if (sort.Places is not [])
            Obstacle = FindSparePlace();
    }

    public Goal Goal { get; }

    /// <summary>The block that must end in the hand, or <see cref="Blocks.Nothing"/>.</summary>
    public int Held { get; }

    /// <summary>Why the goal cannot be met, where that does not show in the placements.</summary>
    public Impossibility? Impossibility { get; private set; }

    /// <summary>Why the goal is not one of the blocks world, or null if it is.</summary>
    public Obstacle? Obstacle { get; }

    /// <summary>The parts that neither say where a block is, nor follow from those that do.</summary>
    public List<Requirement> Unread { get; } = [];

    private List<Placement> Placements { get; } = [];

    private List<int> Clear { get; } = [];

    private List<Location> Locations { get; } = [];

    /// <summary>By block, the place that the goal leaves it, or <see cref="Blocks.Anywhere"/>.</summary>
    private int[] FinalPlaces => field ??= FindFinalPlaces();

    public bool MayEndInHand(int block) =>
        vocabulary.HasArm
        && !wantsEmptyHand
        && !keptFromHand.Contains(block)
        && (Held == Blocks.Nothing || Held == block);

    /// <summary>
    /// Where places are few, it could help to end with a block in the hand, or to be rid of one on itself.
    /// </summary>
    private Obstacle? FindSparePlace()
    {
        var blocks = Blocks.UpTo(sort.Objects.Length).ToList();
        if (Held != Blocks.Nothing || (Clear is not [] && blocks.Exists(MayEndInHand)))
            return new("its places are few, and it may end with a block in the hand");
        int loose = blocks.Find(block =>
            !Goal.SupportOf(block).IsBlock && Goal.CoverOf(block) == Blocks.Nothing && Goal.PlaceOf(block) < 0
        );
        return vocabulary.Reachable != Situations.Standing && loose != Blocks.Nothing
            ? new($"a block that is put on itself frees a place, and the goal would allow that of "
                + sort.Mention(loose))
            : null;
    }

    private string Mention(int block) => sort.Mention(block);

    private bool TryRead(Atom literal)
    {
        var fact = literal.Ground([]);
        var (pattern, x, y) = sort.PatternOf(fact);
        if (vocabulary.Relations.TryGetValue(pattern, out bool isUpright))
        {
            if (!literal.IsPositive)
                return false;
            Placements.Add(isUpright ? new Placement(x, y) : new Placement(y, x));
            keptFromHand.Add(x);
            keptFromHand.Add(y);
        }
        else if (vocabulary.Properties.TryGetValue(pattern, out var situations))
            return TryReadProperty(x, literal.IsPositive ? situations : ~situations);
        else if (vocabulary.Placings.TryGetValue(pattern, out situations) && literal.IsPositive)
        {
            Locations.Add(new Location(x, sort.PlaceIn(fact) - 1));
            return TryReadProperty(x, situations);
        }
        else if (vocabulary.Placings.ContainsKey(pattern) || vocabulary.PlaceFacts.ContainsKey(pattern))
            return false;
        else if (vocabulary.HandFacts.TryGetValue(fact, out bool meansFull))
            (meansFull == literal.IsPositive ? ref wantsFullHand : ref wantsEmptyHand) = true;
        else if (vocabulary.Noise.Contains(fact))
            return false;
        else if (literal.IsPositive && vocabulary.Reachable != Situations.Standing && vocabulary.MeansOnItself(pattern))
            return false;
        else if (sort.Task.Task.Init.ContainsKey(fact) != literal.IsPositive)
            Impossibility ??= new(vocabulary.MeansOnItself(pattern)
                ? $"the goal puts {sort.Mention(x)} on itself"
                : $"the goal needs {sort.Task.Task.Spell(fact)} to be {(literal.IsPositive ? "true" : "false")}, "
                    + "and no action makes it so");
        return true;
    }

    private bool TryReadProperty(int block, Situations allowed)
    {
        if (!allowed.HasFlag(Situations.Held))
            keptFromHand.Add(block);
        var onItself = allowed & vocabulary.Reachable;
        if (
            (onItself.HasFlag(Situations.ClearOnItself) && !allowed.HasFlag(Situations.ClearOnTable))
            || (onItself.HasFlag(Situations.CoveredOnItself) && !allowed.HasFlag(Situations.CoveredOnTable))
        )
            return false;
        switch (allowed & Situations.Standing)
        {
            case Situations.Standing:
                return true;
            case Situations.Clear:
                Clear.Add(block);
                return true;
            case Situations.OnTable when !allowed.HasFlag(Situations.Held) || !vocabulary.HasArm:
                Placements.Add(new Placement(block, Support.Table));
                return true;
            case Situations.None:
                wantedInHand.Add(block);
                return true;
            default:
                return false;
        }
    }

    /// <summary>Whether a literal holds in every arrangement that meets the goal as it has been read.</summary>
    private bool IsImplied(Atom literal)
    {
        var (pattern, x, y) = sort.PatternOf(literal.Ground([]));
        if (vocabulary.Relations.TryGetValue(pattern, out bool isUpright))
            return isUpright ? CannotBeOn(x, y) : CannotBeOn(y, x);
        int place = sort.PlaceIn(literal.Ground([])) - 1;
        if (vocabulary.PlaceFacts.TryGetValue(pattern, out bool meansTaken))
            return meansTaken == literal.IsPositive
                ? FinalPlaces.Contains(place)
                : !FinalPlaces.Skip(1).Any(each => each == place || each < 0);
        if (vocabulary.Placings.ContainsKey(pattern))
            return FinalPlaces[x] >= 0 && FinalPlaces[x] != place;
        return vocabulary.Properties.TryGetValue(pattern, out var situations)
            && (literal.IsPositive ? situations : ~situations).HasFlag(SituationsLeftTo(x));
    }

    private int[] FindFinalPlaces()
    {
        int[] places = [.. Enumerable.Repeat(Blocks.Anywhere, sort.Objects.Length + 1)];
        var problem =
            new Problem([.. sort.Objects.Select(_ => "")], State.FromSupports(new Support[places.Length]), Goal);
        foreach (int[] tower in GoalConflicts.Find(problem) is null ? Goal.Towers() : [])
        {
            int place = tower.Max(Goal.PlaceOf);
            Array.ForEach(tower, block => places[block] = place);
        }
        return places;
    }

    private bool CannotBeOn(int upper, int lower) =>
        (Goal.SupportOf(upper) is var support && !support.IsAnywhere && support != lower)
        || (Goal.CoverOf(lower) is var cover and not Blocks.Nothing && cover != upper)
        || Goal.MustBeClear(lower)
        || Held == upper
        || Held == lower
        || IsAbove(lower, upper);

    /// <summary>The count of steps ends the walk through a goal that has a cycle.</summary>
    private bool IsAbove(int upper, int lower)
    {
        for (int steps = 0; upper != Blocks.Nothing && upper != lower && steps < Placements.Count; steps++)
            upper = Goal.SupportOf(upper).OrNothing;
        return upper == lower;
    }

    private Situations SituationsLeftTo(int block)
    {
        if (block == Held)
            return Situations.Held;
        var bySupport = Goal.SupportOf(block) switch
        {
            { IsAnywhere: true } => Situations.Standing,
            { IsTable: true } => Situations.OnTable,
            _ => Situations.OnBlock,
        };
        var byCover =
            Goal.CoverOf(block) != Blocks.Nothing ? Situations.Covered
            : Goal.MustBeClear(block) ? Situations.Clear
            : Situations.Standing;
        return bySupport & byCover;
    }
}

using System.Collections.Immutable;

namespace BlocksPlanner.Recognition;

/// <summary>
/// A few blocks of an arrangement of any size, numbered from 1, which stands for all arrangements that look so there.
/// Of each it says what it stands on and what stands on it, where either may be just "some block". If places have names
/// it also has a few of those, numbered from 1, and says which each block is in. Invariant: a block in the hand is
/// among the blocks, and a place without any of them is empty. Where arms are told apart, that is so of the known arms
/// only, and a held block's place is its arm. Each method that returns several states is a complete split into cases.
/// </summary>
internal sealed class AbstractState
{
    /// <summary>A support or a cover that is a block, and that nothing more is known of.</summary>
    public const int SomeBlock = -4;

    private const int Nowhere = Blocks.Anywhere;

    private readonly ImmutableArray<(Support Support, int Cover, int Place)> links;

    /// <summary>Null on an unlimited table.</summary>
    private readonly int? placeCount;

    /// <summary>A bit for each.</summary>
    private readonly long knownArms;

    private AbstractState(ImmutableArray<(Support, int, int)> links, int? placeCount, long knownArms = 0) =>
        (this.links, this.placeCount, this.knownArms) = (links, placeCount, knownArms);

    public IEnumerable<int> AllPlaces => Enumerable.Range(1, placeCount ?? 0);

    public IEnumerable<int> AllBlocks => Blocks.UpTo(links.Length);

    public bool IsHandFull => links.Any(link => link.Support.IsHand);

    public static AbstractState Least(bool isHandFull, bool hasPlaces) =>
        new(isHandFull ? [(Support.Hand, Blocks.Nothing, Nowhere)] : [], hasPlaces ? 0 : null);

    public static (Support Support, int Cover) LinksOf(Situations situation) =>
        (
            (situation & Situations.OnTable) != 0 ? Support.Table
            : (situation & Situations.OnItself) != 0 ? Vocabulary.Itself
            : situation == Situations.Held ? Support.Hand
            : SomeBlock,
            (situation & (Situations.Covered | Situations.CoveredOnItself)) == 0 ? Blocks.Nothing : SomeBlock
        );

    public static IEnumerable<Situations> Each(Situations situations) =>
        Enumerable.Range(0, 7).Select(bit => (Situations)(1 << bit)).Where(one => situations.HasFlag(one));

    public Support SupportOf(int block) => links[block - 1].Support;

    public int CoverOf(int block) => links[block - 1].Cover;

    public int PlaceOf(int block) => links[block - 1].Place;

    public bool IsTaken(int place)
    {
        foreach (var link in links)
        {
            if (link.Place == place)
                return true;
        }
        return false;
    }

    /// <summary>Null if the arm is not known.</summary>
    public bool? IsFull(int arm) => (knownArms & (1L << arm)) == 0 ? null : IsTaken(arm);

    public bool MayBeFull(int arm) => IsFull(arm) != false;

    /// <summary>Says of an arm that is not known that it is empty, or holds one more block.</summary>
    public AbstractState WithArm(int arm, bool isFull) =>
        new(isFull ? links.Add((Support.Hand, Blocks.Nothing, arm)) : links, placeCount, knownArms | (1L << arm));

    /// <summary>
    /// Whether a place may hold a block other than these, in a situation. It has one top and one bottom.
    /// </summary>
    public bool MayHoldAnother(int place, Situations situation)
    {
        int[] known = [.. AllBlocks.Where(block => PlaceOf(block) == place)];
        int? top = Find(block => CoverOf(block) == Blocks.Nothing),
            bottom = Find(block => SupportOf(block).IsTable);
        return (situation, top, bottom) switch
        {
            _ when known is [] || (top is { } whole && BottomUnder(whole) == bottom) => false,

            (Situations.ClearOnBlock, null, _)
            or
            (Situations.CoveredOnTable, _, null)
            or (Situations.CoveredOnBlock, _, _) => true,
            _ => false,
        };

        int? Find(Predicate<int> isIt) => Array.Find(known, isIt) is > 0 and int block ? block : null;
    }

    /// <summary>One more block, in each of the given situations and in each place that it can be in.</summary>
    public IEnumerable<(AbstractState State, int Block)> WithNewBlock(Situations situations) =>
        from situation in Each(situations)
        from place in placeCount is not { } count || (situation & Situations.OnItself) != 0
            ? [Nowhere]
            : AllPlaces.Where(place => MayHoldAnother(place, situation)).Append(count + 1)
        select (With(situation, place), links.Length + 1);

    public (AbstractState State, int Place) WithEmptyPlace() =>
        (new AbstractState(links, placeCount + 1), placeCount + 1 ?? Nowhere);

    /// <summary>
    /// A place that may be any: one of these, or another. Its top block is among the blocks, if it has one.
    /// </summary>
    public IEnumerable<(AbstractState State, int Place)> WithAnyPlace()
    {
        var (wider, other) = WithEmptyPlace();
        return AllPlaces
            .Select(place =>
                (MayHoldAnother(place, Situations.ClearOnBlock) ? With(Situations.ClearOnBlock, place) : this, place)
            )
            .Concat(Each(Situations.Clear).Select(top => (With(top, other), other)))
            .Append((wider, other));
    }

    /// <summary>A block that may be any: one of these, or another.</summary>
    public IEnumerable<(AbstractState State, int Block)> WithAnyBlock(Situations situations) =>
        AllBlocks.Select(block => (this, block)).Concat(WithNewBlock(situations));

    /// <summary>Says which blocks are right under and right on a block.</summary>
    public IEnumerable<AbstractState> Focus(int block, Situations situations) =>
        FocusSupport(block, situations).SelectMany(state => state.FocusCover(block, situations));

    /// <summary>
    /// The steps that the rules allow among these blocks, and those that put a block on itself. Where places are few
    /// that would be one more place, unless the block is then out of the game.
    /// </summary>
    public IEnumerable<Move> LegalSteps(bool hasArm)
    {
        int[] clear =
        [
            .. AllBlocks.Where(block =>
                CoverOf(block) == Blocks.Nothing && (placeCount is null || SupportOf(block) != Vocabulary.Itself)
            ),
        ];
        var floors = placeCount is null ? [Nowhere] : AllPlaces.Where(place => !IsTaken(place));
        var targets = clear
            .Select(block => (Support: (Support)block, Place: PlaceOf(block)))
            .Concat(floors.Select(place => (Support.Table, place)))
            .Append((Vocabulary.Itself, Nowhere));
        return from block in clear
               where SupportOf(block) != SomeBlock && (!IsHandFull || SupportOf(block).IsHand)
               from to in hasArm && !IsHandFull ? [(Support.Hand, Nowhere)] : targets
               where to.Item1 != block && to != (SupportOf(block), PlaceOf(block))
               select new Move(block, SupportOf(block), to.Item1, PlaceOf(block), to.Item2);
    }

    public AbstractState After(Move step)
    {
        var next = links.ToBuilder();
        next[step.Block - 1] = (step.To, CoverOf(step.Block), step.ToPlace);
        if (step.From.IsBlock)
            next[step.From.Block - 1] = links[step.From.Block - 1] with { Cover = Blocks.Nothing };
        if (step.To.IsBlock)
            next[step.To.Block - 1] = links[step.To.Block - 1] with { Cover = step.Block };
        return new AbstractState(next.MoveToImmutable(), placeCount, knownArms);
    }

    private AbstractState With(Situations situation, int place) =>
        new(
            links.Add((LinksOf(situation).Support, LinksOf(situation).Cover, place)),
            place > placeCount ? place : placeCount,
            knownArms
        );

    private IEnumerable<AbstractState> FocusSupport(int block, Situations situations) =>
        SupportOf(block) != SomeBlock
            ? [this]
            : WithAnyBlock(situations)
                .Where(each => each.State.MayBeOn(block, each.Block))
                .Select(each => each.State.WithOn(block, each.Block));

    private IEnumerable<AbstractState> FocusCover(int block, Situations situations) =>
        CoverOf(block) != SomeBlock
            ? [this]
            : WithAnyBlock(situations)
                .Where(each => each.State.MayBeOn(each.Block, block))
                .Select(each => each.State.WithOn(each.Block, block));

    private int BottomUnder(int block) => SupportOf(block).IsBlock ? BottomUnder(SupportOf(block).Block) : block;

    private bool MayBeOn(int upper, int lower) =>
        SupportOf(upper) == SomeBlock
        && CoverOf(lower) == SomeBlock
        && BottomUnder(lower) != upper
        && PlaceOf(upper) == PlaceOf(lower);

    private AbstractState WithOn(int upper, int lower) =>
        After(new Move(upper, SomeBlock, lower, ToPlace: PlaceOf(lower)));
}

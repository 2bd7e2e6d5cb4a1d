using System.Collections.Immutable;

namespace BlocksPlanner.Planning.Recognition;

/// <summary>
/// A few blocks of an arrangement of any size, numbered from 1, which stands for all arrangements that look so there.
/// Of each it says what it stands on and what stands on it, where either may be just "some block". Invariant: a block
/// in the hand is among them. Each method that returns several states is a complete split into cases.
/// </summary>
internal sealed class AbstractState
{
    /// <summary>A support or a cover that is a block, and that nothing more is known of.</summary>
    public const int SomeBlock = -4;

    private readonly ImmutableArray<(int Support, int Cover)> links;

    private AbstractState(ImmutableArray<(int, int)> links) => this.links = links;

    public static AbstractState EmptyHand { get; } = new([]);

    public static AbstractState FullHand { get; } = new([(Blocks.Hand, Blocks.Nothing)]);

    public IEnumerable<int> AllBlocks => Blocks.UpTo(links.Length);

    public bool IsHandFull => links.Any(link => link.Support == Blocks.Hand);

    public static (int Support, int Cover) LinksOf(Situations situation) =>
        (
            (situation & Situations.OnTable) != 0 ? Blocks.Table
            : (situation & Situations.OnItself) != 0 ? Vocabulary.Itself
            : SomeBlock,
            (situation & (Situations.Clear | Situations.ClearOnItself)) != 0 ? Blocks.Nothing : SomeBlock
        );

    public static IEnumerable<Situations> Each(Situations situations) =>
        Enumerable.Range(0, 7).Select(bit => (Situations)(1 << bit)).Where(one => situations.HasFlag(one));

    public int SupportOf(int block) => links[block - 1].Support;

    public int CoverOf(int block) => links[block - 1].Cover;

    /// <summary>One more block, in each of the given situations.</summary>
    public IEnumerable<(AbstractState State, int Block)> WithNewBlock(Situations situations) =>
        Each(situations).Select(situation => (new AbstractState(links.Add(LinksOf(situation))), links.Length + 1));

    /// <summary>A block that may be any: one of these, or another.</summary>
    public IEnumerable<(AbstractState State, int Block)> WithAnyBlock(Situations situations) =>
        AllBlocks.Select(block => (this, block)).Concat(WithNewBlock(situations));

    /// <summary>Says which blocks are right under and right on a block.</summary>
    public IEnumerable<AbstractState> Focus(int block, Situations situations) =>
        FocusSupport(block, situations).SelectMany(state => state.FocusCover(block, situations));

    /// <summary>The steps that the rules allow among these blocks, and those that put a block on itself.</summary>
    public IEnumerable<Move> LegalSteps(bool hasArm)
    {
        int[] clear = [.. AllBlocks.Where(block => CoverOf(block) == Blocks.Nothing)];
        return from block in clear
               where SupportOf(block) != SomeBlock && (!IsHandFull || SupportOf(block) == Blocks.Hand)
               from to in hasArm && !IsHandFull ? [Blocks.Hand] : clear.Append(Blocks.Table).Append(Vocabulary.Itself)
               where to != block && to != SupportOf(block)
               select new Move(block, SupportOf(block), to);
    }

    public AbstractState After(Move step)
    {
        var next = links.ToBuilder();
        next[step.Block - 1] = (step.To, CoverOf(step.Block));
        if (step.From > Blocks.Table)
            next[step.From - 1] = (SupportOf(step.From), Blocks.Nothing);
        if (step.To > Blocks.Table)
            next[step.To - 1] = (SupportOf(step.To), step.Block);
        return new AbstractState(next.MoveToImmutable());
    }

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

    private bool MayBeOn(int upper, int lower)
    {
        int bottom = lower;
        while (SupportOf(bottom) > Blocks.Table)
            bottom = SupportOf(bottom);
        return SupportOf(upper) == SomeBlock && CoverOf(lower) == SomeBlock && bottom != upper;
    }

    private AbstractState WithOn(int upper, int lower) => After(new Move(upper, SomeBlock, lower));
}

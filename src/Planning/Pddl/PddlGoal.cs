using BlocksPlanner.Planning.Pddl.Recognition;
using BlocksPlanner.Planning.Pddl.Rules;
using BlocksPlanner.Planning.Pddl.Syntax;

namespace BlocksPlanner.Planning.Pddl;

/// <summary>A PDDL goal in terms of blocks. Every atom is accounted for here, or refused.</summary>
internal sealed class PddlGoal
{
    private readonly Instance instance;
    private readonly Cast cast;
    private readonly Vocabulary vocabulary;
    private readonly HashSet<int> wantedInHand = [], keptFromHand = [];
    private Statement? emptyHand, fullHand;

    public PddlGoal(Instance instance, Cast cast, Vocabulary vocabulary)
    {
        (this.instance, this.cast, this.vocabulary) = (instance, cast, vocabulary);
        foreach (var statement in instance.Goal)
            Read(statement);
        if (fullHand is not null && emptyHand is not null)
            Impossibility ??= "the goal wants the hand both empty and full";
        else if (fullHand is not null && wantedInHand.Count == 0)
            throw Unsupported(fullHand);

        if (wantedInHand.Count > 1)
            Impossibility ??= $"the goal wants the hand to hold {Words.List(wantedInHand.Select(cast.Stage.Mention))}";
        Held = wantedInHand.FirstOrDefault();
        if (Held != Blocks.Nothing && !MayEndInHand(Held))
            Impossibility ??=
                $"the goal wants {cast.Stage.Mention(Held)} in the hand, and also what cannot be true then";
    }

    public List<Placement> Placements { get; } = [];

    public List<int> Clear { get; } = [];

    /// <summary>The block that must end in the hand, or <see cref="Blocks.Nothing"/>.</summary>
    public int Held { get; }

    /// <summary>Why the goal cannot be met, where that does not show in the placements.</summary>
    public string? Impossibility { get; private set; }

    public bool MayEndInHand(int block) =>
        vocabulary.HasArm
        && emptyHand is null
        && !keptFromHand.Contains(block)
        && (Held == Blocks.Nothing || Held == block);

    private void Read(Statement statement)
    {
        var fact = cast.FactOf(statement);
        var (pattern, x, y) = cast.Stage.PatternOf(fact);
        if (vocabulary.Relations.TryGetValue(pattern, out bool isUpright))
        {
            if (!statement.IsPositive)
                throw Unsupported(statement);
            Placements.Add(isUpright ? new Placement(x, y) : new Placement(y, x));
            keptFromHand.UnionWith([x, y]);
        }
        else if (vocabulary.Properties.TryGetValue(pattern, out var situations))
            ReadProperty(statement, x, statement.IsPositive ? situations : ~situations);
        else if (vocabulary.HandFacts.TryGetValue(fact, out bool meansFull))
        {
            if (meansFull == statement.IsPositive)
                fullHand = statement;
            else
                emptyHand = statement;
        }
        else if (vocabulary.Noise.Contains(fact))
            throw Unsupported(statement);
        else if (cast.Stage.Universe.IsTrue(fact, cast.Initial) != statement.IsPositive)
            NoteImpossible(statement, fact);
    }

    private void ReadProperty(Statement statement, int block, Situations allowed)
    {
        if (!allowed.HasFlag(Situations.Held))
            keptFromHand.Add(block);
        switch (allowed & Situations.Standing)
        {
            case Situations.Standing:
                break;
            case Situations.Clear:
                Clear.Add(block);
                break;
            case Situations.OnTable when !allowed.HasFlag(Situations.Held) || !vocabulary.HasArm:
                Placements.Add(new Placement(block, Blocks.Table));
                break;
            case Situations.None:
                wantedInHand.Add(block);
                break;
            default:
                throw Unsupported(statement);
        }
    }

    private void NoteImpossible(Statement statement, Fact fact) =>
        Impossibility ??= Vocabulary.IsSelfSupport(cast.Stage, fact)
            ? $"the goal puts {cast.Stage.Mention(cast.Stage.PatternOf(fact).X)} on itself"
            : $"the goal needs {cast.Stage.Universe.Spell(fact)} to be {(statement.IsPositive ? "true" : "false")}, "
                + "and no action makes it so";

    private InputException Unsupported(Statement statement) =>
        instance.ErrorAt(
            statement.Offset,
            "unsupported: a goal may say where a block is, that it is clear or held, "
                + "or that the hand is empty; this says something else"
        );
}

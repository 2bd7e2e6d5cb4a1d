using BlocksPlanner.Planning.Input;
using BlocksPlanner.Planning.Pddl.Rules;
using BlocksPlanner.Planning.Pddl.Syntax;

namespace BlocksPlanner.Planning.Pddl.Recognition;

/// <summary>
/// A small world in which a domain can be tried out in full: the problem's props and static facts, with one more block
/// than any action can speak of at once, and at least four.
/// </summary>
internal sealed class Probe
{
    private const int FewestBlocks = 4, MostBlocks = 6;

    /// <summary>
    /// Bounds the time that a state takes: the bindings of all actions, with their quantified variables.
    /// </summary>
    private const int MostBindings = 20_000;

    private readonly List<GroundAction> groundActions;

    public Probe(Stage real, List<Fact> staticPatterns)
    {
        var (universe, domain) = (real.Universe, real.Universe.Domain);
        int size = Math.Max(FewestBlocks, 1 + domain.Actions.Max(BlocksAtOnce));
        if (size > MostBlocks || real.PropCount > InputLimits.MaxProps)
            throw domain.NotBlocksWorld(
                size > MostBlocks
                    ? $"an action involves {size - 1} blocks at once"
                    : $"{real.PropCount} objects are not blocks"
            );

        var model = universe.Objects[real.ObjectOf(1)];
        HashSet<Fact> staticFacts = [];
        TypedName[] objects =
        [
            .. universe.Objects.Take(real.PropCount),
            .. Blocks.UpTo(size).Select(block => model with { Name = $"b{block}" }),
        ];
        Stage = new Stage(new Universe(domain, objects, staticFacts), real.PropCount, size);
        staticFacts.UnionWith(staticPatterns.SelectMany(Stage.Instances));

        if (
            domain.Actions.Sum(action =>
                Widest(action, variable => Math.Log(Math.Max(1, CountFitting(variable))), Math.Exp)
            ) > MostBindings
        )
            throw domain.NotBlocksWorld("its actions have too many variables");
        groundActions =
        [
            .. domain.Actions.SelectMany(action =>
                Stage.Universe.Groundings(action, Enumerable.Range(0, objects.Length))
            ),
        ];

        int CountFitting(Variable variable) =>
            Enumerable.Range(0, objects.Length).Count(each => Stage.Universe.Fits(each, variable));

        int BlocksAtOnce(PddlAction action) =>
            (int)Widest(action, variable => universe.Fits(real.ObjectOf(1), variable) ? 1 : 0, sum => sum);
    }

    public Stage Stage { get; }

    /// <summary>What each applicable action leads to, apart from putting a block on itself.</summary>
    public IEnumerable<(GroundAction Action, HashSet<Fact> Next)> Successors(HashSet<Fact> state)
    {
        foreach (var ground in groundActions)
        {
            if (Stage.Universe.FindFailure(ground, state) is not null)
                continue;
            var change = Stage.Universe.ChangeOf(ground, state);
            if (!change.Added.Exists(fact => Vocabulary.IsSelfSupport(Stage, fact)))
                yield return (ground, change.ApplyTo(new HashSet<Fact>(state)));
        }
    }

    /// <summary>The largest sum of weights of the variables that are in scope together anywhere in an action.</summary>
    private static double Widest(PddlAction action, Func<Variable, double> weight, Func<double, double> finish)
    {
        var inEffects = action.Effects.Select(effect => effect.Variables.Sum(weight) + Within(effect.Condition));
        return finish(
            action.Parameters.Sum(weight) + action.Preconditions.Select(Within).Concat(inEffects).DefaultIfEmpty().Max()
        );

        double Within(Condition condition) =>
            condition switch
            {
                ForAll all => weight(all.Variable) + Within(all.Body),
                Negation negation => Within(negation.Operand),
                Conjunction conjunction => conjunction.Operands.Select(Within).DefaultIfEmpty().Max(),
                _ => 0,
            };
    }
}

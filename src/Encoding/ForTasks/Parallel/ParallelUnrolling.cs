using BlocksPlanner.Search.Mutexes;
using BlocksPlanner.Search.Steps;

namespace BlocksPlanner.Encodings.ForTasks.Parallel;

/// <summary>
/// Any actions in a step that do not <see cref="Interference">interfere</see>. Effects that contradict each other need
/// no axiom, as the next state cannot have both.
/// </summary>
internal abstract class ParallelUnrolling : TaskUnrolling
{
    private readonly IClauseSink clauses;

    protected ParallelUnrolling(Instance instance, IClauseSink clauses)
        : base(instance, clauses)
    {
        this.clauses = clauses;
        // Mutexes only help the solver, and in some tasks they would be a hundred times all the rest.
        long room = 20_000 + (2L * Table.Effects.Length);
        Mutexes = [.. instance.Invariants.ThinGroups().TakeWhile(group => (room -= ClausesOf(group)) >= 0)];
        Pairs = new(Table.Actions, instance, areAllStated: room >= 0);
        Uses = FindUses(instance.Task);
    }

    public sealed override bool AllowsEmptySteps => true;

    /// <summary>Whether the actions of a step work in every order.</summary>
    public abstract bool InEveryOrder { get; }

    /// <summary>By the code of a literal, the actions that touch it, in the order of their numbers.</summary>
    protected Chain[] Uses { get; }

    protected sealed override MutexGroup[] Mutexes { get; }

    protected ActionPairs Pairs { get; }

    /// <summary>Its one axiom of its own, in words.</summary>
    protected abstract (string Name, string Sentence) Rule { get; }

    private Chain[] Chains =>
        field ??= [.. Uses.SelectMany(Order).Select(chain => chain.Pruned(Pairs)).Where(chain => chain.Links is not [])];

    public sealed override void AddStep(Literal idle)
    {
        var step = NewStep();
        AddTransition(step);
        clauses.Begin(Rule.Name, Rule.Sentence, Axiom.AllButLast);
        foreach (var chain in Chains)
            chain.AddTo(step, clauses);
    }

    /// <summary>Some actions in the order in which a step takes them.</summary>
    public virtual GroundAction[] InOrder(GroundAction[] step) => step;

    public sealed override List<GroundAction[]> ReadSteps(Func<Literal, bool> isTrue) =>
        base.ReadSteps(isTrue).ConvertAll(InOrder);

    /// <summary>The orders in which no action may undo a literal that a later one needs.</summary>
    protected abstract IEnumerable<Chain> Order(Chain uses);

    private static int ClausesOf(MutexGroup group) => (3 * group.Literals.Length) - 5;

    private Chain[] FindUses(GroundTask task)
    {
        var interference = new Interference(task);
        List<Link>[] links = [.. Enumerable.Range(0, 2 * task.Atoms.Length).Select(_ => new List<Link>())];
        for (int action = 0, effect = 0; action < Table.Actions.Length; action++)
        {
            foreach (var (literal, isSure) in interference.NeedsOf(Table.Actions[action]))
                links[literal.Code].Add(new(action, Effect: -1, Needs: true, isSure));
            foreach (var (_, literal) in Table.Actions[action].Effects)
            {
                var uses = links[(!literal).Code];
                if (uses is [.., var last] && last.Action == action)
                    uses[^1] = last with { Effect = effect++ };
                else
                    uses.Add(new(action, effect++, Needs: false, IsSure: false));
            }
        }
        return [.. links.Select((uses, code) => new Chain(new(code), uses.Exists(each => each.Needs) ? [.. uses] : []))];
    }
}

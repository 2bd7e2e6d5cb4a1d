using BlocksPlanner.Pddl.Semantics;

namespace BlocksPlanner.Pddl.Grounding;

/// <summary>
/// Refuses a task that is too large to ground, and names the schema to blame. Instances are counted before anything
/// is built for them, so a refusal takes seconds and little memory.
/// </summary>
/// <param name="task">What is grounded.</param>
/// <param name="cancellation">Ends the work with an exception.</param>
/// <param name="steps">Fewer than usual, for work that can be left undone.</param>
internal sealed class GroundingLimit(PlanningTask task, CancellationToken cancellation, int? steps = null)
{
    private const int MostInstances = 1_000_000, MostLiterals = 20_000_000, MostSteps = 100_000_000;

    private readonly Dictionary<Schema, int> instances = new(ReferenceEqualityComparer.Instance);
    private int instanceCount, literalCount;

    public WorkLimit Work { get; } = new(steps ?? MostSteps, cancellation);

    public CancellationToken Cancellation { get; } = cancellation;

    /// <summary>The schema that is being worked on.</summary>
    public Schema Current { get; set; } = task.Goal;

    public void CountInstance()
    {
        instances[Current] = instances.GetValueOrDefault(Current) + 1;
        if (++instanceCount > MostInstances)
            throw TooLarge(instances.MaxBy(each => each.Value).Key, $"{MostInstances:N0} ground actions and effects");
    }

    public void CountLiteral()
    {
        Work.Spend();
        if (++literalCount > MostLiterals)
            throw TooLarge(Current, $"{MostLiterals:N0} literals in all");
    }

    public InputException TooMuchWork() => TooLarge(Current, $"{MostSteps:N0} steps of matching");

    private InputException TooLarge(Schema schema, string limit)
    {
        bool isGoal = ReferenceEquals(schema, task.Goal);
        double size =
            BindingsOf(schema.Parameters)
            * schema
                .Effects.Select(effect => SizeOf(effect.When))
                .Concat(schema.Conjuncts.Select(SizeOf))
                .Append(1)
                .Max();
        return (isGoal ? task.Definition : task.Domain.Definition).Source.ErrorAt(
            schema.Offset,
            $"too large to ground: {(isGoal ? "the goal" : Words.Quote(schema.Spelling))} has up to "
                + $"{size.ToString(size < 1e15 ? "N0" : "0.0e0", System.Globalization.CultureInfo.InvariantCulture)} "
                + $"bindings of its variables, and passes the limit of {limit}",
            InputFault.Refused
        );
    }

    private double BindingsOf(Variable[] variables) =>
        variables.Aggregate(1.0, (product, variable) => product * task.Objects.RangeOf(variable).Length);

    private double SizeOf(Query query) => BindingsOf(query.Variables) * query.Conjuncts.Select(SizeOf).Append(1).Max();

    private double SizeOf(Condition condition) =>
        condition switch
        {
            Exists exists => SizeOf(exists.Query),
            Junction junction => junction.Operands.Select(SizeOf).Append(1).Max(),
            _ => 1,
        };
}

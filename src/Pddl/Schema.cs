using BlocksPlanner.Pddl.Semantics;
using BlocksPlanner.Pddl.Syntax;

namespace BlocksPlanner.Pddl;

/// <summary>One part of a precondition or a goal, with its text for messages.</summary>
internal sealed record Requirement(Condition Condition, Expression Text);

/// <summary>For each answer to the query, the atom becomes true; or false, if it is not positive.</summary>
internal sealed record Effect(Query When, Atom Atom)
{
    public bool IsUnconditional => When is { Variables: [], Conjuncts: [] };
}

/// <summary>A number that no action changes.</summary>
internal abstract record Amount
{
    public IEnumerable<FunctionValue> Functions =>
        this switch
        {
            FunctionValue value => [value],
            Arithmetic(_, var left, var right) => left.Functions.Concat(right.Functions),
            _ => [],
        };
}

internal sealed record Number(decimal Value) : Amount;

internal sealed record FunctionValue(int Function, Term[] Terms) : Amount
{
    public Fact Ground(int[] binding) => new(Function, Term.ValuesOf(Terms, binding));
}

internal sealed record Arithmetic(char Operator, Amount Left, Amount Right) : Amount;

/// <summary>
/// An action with variables for its objects. The rule for a derived predicate, an axiom, has the same shape: its body
/// is the precondition and its head the one effect. So has a goal, without parameters or effects.
/// </summary>
/// <param name="Spelling">Its name as it was typed.</param>
/// <param name="Offset">Where its file defines it.</param>
/// <param name="Parameters">They take the first slots of a binding.</param>
/// <param name="SlotCount">The length of a binding: the parameters, and every quantified variable.</param>
/// <param name="Preconditions">All must hold.</param>
/// <param name="Effects">Deletions take place before additions.</param>
/// <param name="Cost">What it adds to <c>total-cost</c>, if anything.</param>
internal sealed record Schema(
    string Spelling,
    int Offset,
    Variable[] Parameters,
    int SlotCount,
    Requirement[] Preconditions,
    Effect[] Effects,
    Amount? Cost = null
)
{
    private Query? applicable, completions;

    public string Name { get; } = Spelling.ToLowerInvariant();

    /// <summary>How many of the parameters a step names. The others are the <c>:vars</c> of PDDL 1.2.</summary>
    public int Arity { get; init; } = Parameters.Length;

    public Condition[] Conjuncts { get; } =
        Array.Exists(Preconditions, part => part.Condition is Junction)
            ? [.. Preconditions.SelectMany(part => part.Condition.Conjuncts())]
            : Array.ConvertAll(Preconditions, part => part.Condition);

    /// <summary>Finds the bindings of the parameters for which the precondition holds.</summary>
    public Query Applicable => applicable ??= new Query(Parameters, Conjuncts);

    /// <summary>The same for the <c>:vars</c> alone, where the other parameters are bound.</summary>
    public Query Completions => completions ??= new Query(Parameters[Arity..], Conjuncts);

    public IEnumerable<Atom> AtomsRead =>
        Conjuncts.Concat(Effects.SelectMany(effect => effect.When.Conjuncts)).SelectMany(part => part.Atoms);

    public int[] Bind(ReadOnlySpan<int> arguments)
    {
        var binding = new int[SlotCount];
        arguments.CopyTo(binding);
        return binding;
    }
}

/// <summary>A step of a plan: a schema with an object for each parameter.</summary>
internal readonly record struct ActionCall(Schema Schema, int[] Arguments)
{
    /// <summary>The arguments that a plan spells out.</summary>
    public int[] Named => Schema.Arity == Arguments.Length ? Arguments : Arguments[..Schema.Arity];
}

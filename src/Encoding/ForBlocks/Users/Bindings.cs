using BlocksPlanner.Logic;
using BlocksPlanner.Logic.Axioms;

namespace BlocksPlanner.Encodings.ForBlocks.Users;

/// <summary>The values of an axiom's indices, and what is known of them before solving.</summary>
internal sealed class Bindings(Problem problem, IndexedFormula formula, CancellationToken cancellation)
{
    /// <summary>By slot, the number of a block, or 0 for the table.</summary>
    private readonly int[] values = new int[formula.SlotCount];

    public CancellationToken Cancellation => cancellation.Polled();

    public Support this[int slot] => new(values[slot]);

    /// <summary>Gives the indices of a quantifier each value for which its guard holds.</summary>
    public void ForEach(int quantifier, Action visit)
    {
        var (binders, guard) = (formula.Binders[quantifier], formula.Nodes[quantifier].Left);
        foreach (var binder in binders)
            values[binder.Slot] = FirstOf(binder);
        do
        {
            Cancellation.ThrowIfCancellationRequested();
            if (Holds(guard))
                visit();
        }
        while (Advance(binders));
    }

    /// <summary>Needs an atom that is known before solving.</summary>
    public bool Holds(Atom atom)
    {
        var (first, second) = (this[atom.Slots[0]], this[atom.Slots[1]]);
        return atom.Kind switch
        {
            AtomKind.Initial => first.IsBlock && problem.Initial.SupportOf(first.Block) == second,
            AtomKind.Goal => first.IsBlock && problem.Goal.SupportOf(first.Block) == second,
            AtomKind.Less => first.Number < second.Number,
            _ => first != second
                && (atom.Slots is [_, _] || atom.Slots.DistinctBy(slot => values[slot]).Count() == atom.Slots.Length),
        };
    }

    private static int FirstOf(Binder binder) => binder.TakesTable ? 0 : 1;

    /// <summary>As an odometer does. False once it has been through all values.</summary>
    private bool Advance(Binder[] binders)
    {
        for (int place = binders.Length - 1; place >= 0; place--)
        {
            if (++values[binders[place].Slot] <= problem.Count)
                return true;
            values[binders[place].Slot] = FirstOf(binders[place]);
        }
        return false;
    }

    private bool Holds(int guard)
    {
        var (symbol, left, right) = formula.Nodes[guard];
        return symbol switch
        {
            Symbol.Variable => Holds(formula.Atoms[left]),
            Symbol.True or Symbol.False => symbol == Symbol.True,
            Symbol.Not => !Holds(left),
            Symbol.And => Holds(left) && Holds(right),
            Symbol.Or => Holds(left) || Holds(right),
            Symbol.Implies => !Holds(left) || Holds(right),
            Symbol.Iff or Symbol.Xor => (Holds(left) == Holds(right)) == (symbol == Symbol.Iff),
            _ => QuantifierHolds(guard),
        };
    }

    private bool QuantifierHolds(int quantifier)
    {
        var (symbol, _, body) = formula.Nodes[quantifier];
        var (all, holding) = (0L, 0L);
        ForEach(quantifier, () => (all, holding) = (all + 1, holding + (Holds(body) ? 1 : 0)));
        return symbol switch
        {
            Symbol.ForAll => holding == all,
            Symbol.Exists => holding > 0,
            Symbol.AtMostOne => holding <= 1,
            _ => holding == 1,
        };
    }
}

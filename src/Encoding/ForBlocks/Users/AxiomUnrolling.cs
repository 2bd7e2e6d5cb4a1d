using BlocksPlanner.Encodings.Unrolled;
using BlocksPlanner.Logic.Axioms;

namespace BlocksPlanner.Encodings.ForBlocks.Users;

/// <summary>Copies the clauses of a <see cref="Template"/> for each state and each step.</summary>
internal sealed class AxiomUnrolling : IUnrolling
{
    private readonly Template template;
    private readonly IClauseSink clauses;
    private readonly List<PropositionalState> states = [];

    /// <summary>By time and proposition. An author's variable is made when a clause first needs it.</summary>
    private readonly List<Literal[]> variables = [];

    public AxiomUnrolling(Template template, IClauseSink clauses)
    {
        (this.template, this.clauses) = (template, clauses);
        NewState().AddInitialState();
        AddAxioms(AxiomScope.Start, time: 0);
        AddAxioms(AxiomScope.State, time: 0);
    }

    /// <summary>Whether a step may do nothing is for the axioms to say.</summary>
    public bool AllowsEmptySteps => true;

    private IEnumerable<(int Time, Atom Atom, Support[] Values, Literal Variable)> OwnVariables =>
        from time in Enumerable.Range(0, variables.Count)
        from each in template.Propositions.Zip(variables[time])
        where each.First.Atom?.Kind == AtomKind.Own && each.Second != default
        select (time, each.First.Atom, each.First.Values, each.Second);

    public void AddStep(Literal idle)
    {
        NewState();
        AddAxioms(AxiomScope.Step, time: states.Count - 2);
        AddAxioms(AxiomScope.State, time: states.Count - 1);
    }

    public void AddGoal(Literal wanted) => states[^1].AddGoal(wanted);

    public IEnumerable<(Literal Variable, string Name)> Names(Func<Support, string> name) =>
        states.SelectMany((state, time) => state.Names(time, name)).Concat(
            from own in OwnVariables
            let arguments = own.Values is [] ? "" : $"({string.Join(',', own.Values.Select(name))})"
            select (own.Variable, $"{own.Atom.Name}{arguments}@{own.Time}"));

    /// <summary>Of the steps so far.</summary>
    public PlanVariables FindPlanVariables()
    {
        var found = new PlanVariables { HasMoves = template.File.HasMoves };
        foreach (var (time, state) in states.Index())
            found.On.AddRange(state.Placements.Select(each => (time, each, state.On(each.Block, each.Support))));
        int delay = template.File.AreMovesPrimed ? 1 : 0;
        found.Moves.AddRange(
            from own in OwnVariables
            where AxiomFile.IsMove(own.Atom)
            let source = own.Values is [_, var named, _] ? named : Support.Anywhere
            select (own.Time - delay, new Move(own.Values[0].Number, source, own.Values[^1]), own.Variable));
        return found;
    }

    private PropositionalState NewState()
    {
        var state = new PropositionalState(template.Problem, clauses);
        states.Add(state);
        variables.Add(
        [
            .. from each in template.Propositions
               select each.Atom?.Kind == AtomKind.On ? state.On(each.Values[0].Block, each.Values[1]) : default,
        ]);
        return state;
    }

    private void AddAxioms(AxiomScope scope, int time)
    {
        List<Literal> clause = [];
        foreach (var (axiom, pattern) in template.Axioms.Where(each => each.Axiom.Scope == scope))
        {
            clauses.Begin(axiom.Heading.Name, axiom.Heading.Sentence);
            for (int index = 0; index < pattern.ClauseCount; index++)
            {
                clause.Clear();
                foreach (var literal in pattern[index])
                    clause.Add(VariableAt(time, literal).Is(!literal.IsNegative));
                clauses.Add(System.Runtime.InteropServices.CollectionsMarshal.AsSpan(clause));
            }
        }
    }

    private Literal VariableAt(int time, Literal pattern)
    {
        var (proposition, isNext) = Template.MeaningOf(pattern);
        ref var variable = ref variables[isNext ? time + 1 : time][proposition];
        return variable == default ? variable = clauses.NewVariable() : variable;
    }
}

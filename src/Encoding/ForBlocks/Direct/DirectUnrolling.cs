using BlocksPlanner.Encodings.Cardinality;
using BlocksPlanner.Encodings.Unrolled;

namespace BlocksPlanner.Encodings.ForBlocks.Direct;

/// <summary>The clauses of the direct encoding, a method for each axiom.</summary>
internal sealed class DirectUnrolling : IBlocksUnrolling
{
    /// <summary>
    /// A step's own variables, by block: whether it is clear before the step, and whether it is moved.
    /// </summary>
    private sealed record Step(PropositionalState Now, PropositionalState Next, Literal[] Clear, Literal[] Moved);

    private readonly Problem problem;
    private readonly IClauseSink clauses;
    private readonly List<PropositionalState> states;
    private readonly List<Step> steps = [];

    public DirectUnrolling(Problem problem, IClauseSink clauses)
    {
        (this.problem, this.clauses) = (problem, clauses);
        states = [new PropositionalState(problem, clauses)];
        states[0].AddInitialState();
        Places = problem.HasPlacesOrCeilings ? new DirectPlaces(problem, clauses) : null;
    }

    /// <summary>Set where it matters in which place a block is.</summary>
    public DirectPlaces? Places { get; }

    public void AddStep(Literal idle)
    {
        var step = new Step(states[^1], new PropositionalState(problem, clauses), NewPerBlock(), NewPerBlock());
        steps.Add(step);
        states.Add(step.Next);

        AddOneMove(step, idle);
        AddClearDefinitions(step);
        AddPreconditions(step);
        AddEffects(step);
        AddFrameAxioms(step);
        AddOneSupportEach(step.Next);
        if (Places is null)
            step.Next.AddTableLimit();
        else
            Places.AddStep(step.Next, step.Moved);
    }

    public void AddGoal(Literal wanted)
    {
        states[^1].AddGoal(wanted);
        Places?.AddGoal(wanted);
    }

    public Support SupportOf(int block, int step, Func<Literal, bool> isTrue) => states[step].SupportOf(block, isTrue);

    public IEnumerable<(Literal, string)> Names(Func<Support, string> name) =>
        [
            .. states.SelectMany((state, time) => state.Names(time, name)),
            .. steps.SelectMany(
                (step, time) => problem.AllBlocks.Select(i => (step.Clear[i], $"clear_{name(i)}@{time}"))
            ),
            .. steps.SelectMany(
                (step, time) => problem.AllBlocks.Select(i => (step.Moved[i], $"moved_{name(i)}@{time}"))
            ),
            .. Places?.Names(name) ?? [],
        ];

    private Literal[] NewPerBlock() => [default, .. problem.AllBlocks.Select(_ => clauses.NewVariable())];

    private void AddOneMove(Step step, Literal idle)
    {
        clauses.Begin("one move", "Exactly one block is moved, unless the step is idle.");
        clauses.AddExactlyOne([.. step.Moved[1..], idle]);
    }

    private void AddClearDefinitions(Step step)
    {
        clauses.Begin("clear", "A block is clear, or has exactly one block on it.");
        foreach (int block in problem.AllBlocks)
            clauses.AddExactlyOne([step.Clear[block], .. step.Now.Covers(block)]);
    }

    private void AddPreconditions(Step step)
    {
        clauses.Begin(
            "preconditions",
            "The moved block is clear, and so is the block that it goes onto.",
            Axiom.AllButLast
        );
        foreach (int block in problem.AllBlocks)
            clauses.Add(!step.Moved[block], step.Clear[block]);
        foreach (var (block, support) in step.Now.Placements)
        {
            if (!support.IsTable)
                clauses.Add(!step.Moved[block], !step.Next.On(block, support), step.Clear[support.Block]);
        }
    }

    /// <summary>With places, a block may go from the table to the table.</summary>
    private void AddEffects(Step step)
    {
        clauses.Begin("effects", "The moved block leaves its support.", Axiom.AllButLast);
        foreach (
            var (block, support) in step.Now.Placements.Where(each => Places is null || !each.Support.IsTable)
        )
            clauses.Add(!step.Moved[block], !step.Now.On(block, support), !step.Next.On(block, support));
    }

    private void AddFrameAxioms(Step step)
    {
        clauses.Begin("frame axioms", "A proposition changes only if its block is moved.", Axiom.AllButLast);
        foreach (var (block, support) in step.Now.Placements)
        {
            clauses.Add(step.Moved[block], !step.Now.On(block, support), step.Next.On(block, support));
            clauses.Add(step.Moved[block], step.Now.On(block, support), !step.Next.On(block, support));
        }
    }

    private void AddOneSupportEach(PropositionalState state)
    {
        clauses.Begin("one support", "Each block stands on exactly one thing.");
        foreach (int block in problem.AllBlocks)
            clauses.AddExactlyOne(state.Places(block));
    }
}

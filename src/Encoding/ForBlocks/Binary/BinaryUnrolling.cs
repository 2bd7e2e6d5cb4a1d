using BlocksPlanner.Encodings.Cardinality;
using BlocksPlanner.Encodings.Unrolled;

namespace BlocksPlanner.Encodings.ForBlocks.Binary;

/// <summary>
/// The clauses of the binary encoding. A state is a number for each block, and a step is two numbers.
/// </summary>
internal sealed class BinaryUnrolling : IBlocksUnrolling
{
    /// <summary>Which block moves (0 in an idle step), and where to. The arrays go by block.</summary>
    private sealed record Step(BitVector[] Now, BitVector[] Next, BitVector Mover, BitVector Target, Literal[] Moved);

    private readonly Problem problem;
    private readonly IClauseSink clauses;
    private readonly List<BitVector[]> states;
    private readonly List<Step> steps = [];

    public BinaryUnrolling(Problem problem, IClauseSink clauses)
    {
        (this.problem, this.clauses) = (problem, clauses);
        states = [NewState()];
        clauses.Begin("initial state", "The bits of each block's support spell its number; the table is 0.");
        foreach (
            var bit in problem.AllBlocks.SelectMany(block =>
                states[0][block].Is(problem.Initial.SupportOf(block).Number))
        )
            clauses.Add(bit);
    }

    public void AddStep(Literal idle)
    {
        var step = new Step(
            states[^1],
            NewState(),
            NewNumber(),
            NewNumber(),
            [idle, .. problem.AllBlocks.Select(_ => clauses.NewVariable())]
        );
        steps.Add(step);
        states.Add(step.Next);

        AddOneMove(step);
        AddMoverIsClear(step, idle);
        AddTargetIsFree(step, idle);
        AddEffectsAndFrameAxioms(step);
        AddTableLimit(step.Next);
    }

    public void AddGoal(Literal wanted)
    {
        clauses.Begin(
            "goal",
            "Each support is the number wanted, and none is a block that must be clear.",
            premises: 1
        );
        var supports = states[^1];
        foreach (var (block, support) in problem.Goal.Placements)
            supports[block].AddValueIf(wanted, support.Number);
        foreach (int clear in problem.Goal.Clear)
        {
            foreach (int block in problem.AllBlocks)
                clauses.Add([!wanted, .. supports[block].IsNot(clear)]);
        }
    }

    public Support SupportOf(int block, int step, Func<Literal, bool> isTrue) => states[step][block].ValueIn(isTrue);

    public IEnumerable<(Literal, string)> Names(Func<Support, string> name) =>
        [
            .. states.SelectMany(
                (state, time) => problem.AllBlocks.SelectMany(i => state[i].Names($"support_{name(i)}", time))
            ),
            .. steps.SelectMany(
                (step, time) => step.Mover.Names("mover", time).Concat(step.Target.Names("target", time))
            ),
            .. steps.SelectMany(
                (step, time) => problem.AllBlocks.Select(i => (step.Moved[i], $"moved_{name(i)}@{time}"))
            ),
        ];

    private BitVector NewNumber() => new(clauses, problem.Count);

    /// <summary>Entry 0, for the table, has no bits.</summary>
    private BitVector[] NewState() =>
        [new BitVector(clauses, largest: 0), .. problem.AllBlocks.Select(_ => NewNumber())];

    private void AddOneMove(Step step)
    {
        clauses.Begin("one move", "Some block is moved, or none is. The mover is one number, so no second can be.");
        clauses.Add(step.Moved);
        foreach (var (block, moved) in step.Moved.Index())
            step.Mover.AddValueIf(moved, block);
    }

    private void AddMoverIsClear(Step step, Literal idle)
    {
        clauses.Begin("mover is clear", "No block stands on the mover: some bit of its support differs.", premises: 1);
        foreach (int block in problem.AllBlocks)
            clauses.Add([idle, .. step.Now[block].Differs(step.Mover)]);
    }

    private void AddTargetIsFree(Step step, Literal idle)
    {
        clauses.Begin("target is free", "The target is the table or a clear block, and is not the mover.", premises: 1);
        step.Target.AddRange();
        clauses.Add([idle, .. step.Target.Differs(step.Mover)]);

        var toTable = clauses.NewVariable();
        step.Target.AddValueIf(toTable, Support.Table.Number);
        foreach (int block in problem.AllBlocks)
        {
            var elsewhere = step.Now[block].Differs(step.Target);
            clauses.Add([toTable, .. elsewhere]);
            clauses.Add([!step.Moved[block], .. elsewhere]);
        }
    }

    private void AddEffectsAndFrameAxioms(Step step)
    {
        clauses.Begin(
            "effects and frame axioms",
            "The mover's support becomes the target, and every other block keeps its own.",
            Axiom.AllButLast
        );
        foreach (int block in problem.AllBlocks)
        {
            step.Next[block].AddEqualIf(step.Moved[block], step.Target);
            step.Next[block].AddEqualIf(!step.Moved[block], step.Now[block]);
        }
    }

    private void AddTableLimit(BitVector[] supports)
    {
        clauses.Begin("table limit", "No more supports are 0 than the table holds stacks.");
        if (problem.MaxStacks is not { } limit)
            return;
        Literal[] onTable = [.. problem.AllBlocks.Select(_ => clauses.NewVariable())];
        foreach (int block in problem.AllBlocks)
            clauses.Add([onTable[block - 1], .. supports[block].IsNot(Support.Table.Number)]);
        clauses.AddAtMost(onTable, limit);
    }
}

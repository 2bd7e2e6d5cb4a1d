using BlocksPlanner.Solver;
using BlocksPlanner.Solver.Cdcl;

namespace BlocksPlanner.Tests.Solver;

public class ProbSatTests
{
    [Fact]
    public void A_walk_leaves_a_model_in_the_phases_exactly_when_brute_force_finds_one()
    {
        const int Variables = 10;
        HashSet<bool> outcomes = [];
        for (ulong seed = 0; seed < 60; seed++)
        {
            var (random, formula, arena, trail, phases) = (
                new SeededRandom(seed),
                new Cnf(),
                new ClauseArena(),
                new Trail(),
                new Phases()
            );
            trail.Reserve(Variables + 1);
            phases.Reserve(Variables + 1);
            for (int count = 0; count < 45; count++)
            {
                Literal[] clause =
                [
                    .. random
                        .Shuffled(Blocks.UpTo(Variables))
                        .Take(2 + random.Below(3))
                        .Select(variable => Literal.Positive(variable).Is(random.Below(2) == 0)),
                ];
                formula.Add(clause);
                arena.Add(clause, glue: 0, id: 0);
            }

            bool hasModel = Enumerable
                .Range(0, 1 << Variables)
                .Any(bits =>
                    formula.FindFalseClause(literal =>
                        ((bits >> (literal.Variable - 1)) & 1) == 0 == literal.IsNegative
                    )
                        is null
                );
            bool isFound = new ProbSat(arena, trail, Variables).Run(phases, work: 500_000, default) == 0;
            bool isSaved =
                formula.FindFalseClause(literal => phases.Choose(literal.Variable, isStable: false) == literal) is null;
            Assert.Equal((hasModel, hasModel), (isFound, isSaved));
            outcomes.Add(hasModel);
        }
        Assert.Equal(2, outcomes.Count);
    }
}

using BlocksPlanner.Pddl;
using BlocksPlanner.Pddl.Semantics;

namespace BlocksPlanner.Tests.Pddl;

public class FactTests
{
    /// <summary>Patterns have negative objects, and 0 is an object like any other.</summary>
    private static readonly int[][] Tuples =
    [
        [], [0], [1], [-1], [0, 0], [0, 1], [1, 0], [-1, 0], [0, 0, 0], [0, 0, 1], [0, 1, -1], [0, 0, 0, 0],
    ];

    [Fact]
    public void Arguments_read_back_as_they_were_given()
    {
        foreach (int[] objects in Tuples)
        {
            var arguments = new Fact(7, objects).Arguments;

            Assert.Equal(objects, arguments.ToArray());
            Assert.Equal(objects, arguments.CopyTo([0, 0]).ToArray());
            Assert.All([-1, 0, 1, 2], each => Assert.Equal(Array.IndexOf(objects, each), arguments.IndexOf(each)));
        }
    }

    [Fact]
    public void Facts_are_equal_and_ordered_as_their_arguments_are()
    {
        foreach (var (one, other) in Tuples.SelectMany(_ => Tuples, (one, other) => (one, other)))
        {
            var (first, second) = (new Fact(7, one), new Fact(7, ObjectTuple.Of(other)));

            Assert.Equal(one == other, new HashSet<Fact> { first }.Contains(second));
            Assert.Equal(Math.Sign(one.AsSpan().SequenceCompareTo(other)), Math.Sign(first.CompareTo(second)));
        }
    }

    /// <summary>Facts compete for cells, and some have an object or a predicate without one.</summary>
    [Theory]
    [InlineData(0, 0)]
    [InlineData(1, 3)]
    [InlineData(2, 2)]
    public void A_table_holds_what_a_hash_set_does(int objects, int predicates)
    {
        Fact[] all =
        [
            .. from predicate in Enumerable.Range(0, 3)
            from tuple in Tuples.Concat([[1, 1], [0, -1], [0, -2], [0, 2], [2]])
            select new Fact(predicate, tuple),
        ];
        var random = new Random(1);
        HashSet<Fact> expected = [.. random.GetItems(all, 20)];
        var table = new FactTable(expected, objects, predicates);

        foreach (var fact in random.GetItems(all, 2000))
        {
            if (random.Next(2) == 0)
                Assert.Equal(expected.Add(fact), table.Add(fact));
            else
                Assert.Equal(expected.Remove(fact), table.Remove(fact));
            Assert.Equal(all.Where(expected.Contains), all.Where(table.Contains));
            Assert.Equal(expected.Order(), table.Order());
            Assert.Equal(expected.Count, table.Count);
        }
    }
}

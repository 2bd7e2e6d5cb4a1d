using BlocksPlanner.Pddl;

namespace BlocksPlanner.Tests.Planning;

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
}

namespace BlocksPlanner.Tests.Pddl;

/// <summary>Where one word of PDDL ends and the next begins.</summary>
public class PddlWordTests
{
    private const string Trip = """
        (define (domain trip) (:requirements :typing) (:types place)
          (:predicates (van ?v) (at ?v ?p) (rail ?p ?q))
          (:action ride :parameters (?p ?q - place ?v)
            :precondition (and (van ?v) (at ?v ?p) (rail ?p ?q)) :effect (and (not (at ?v ?p)) (at ?v ?q))))
        (define (problem p) (:domain trip) (:objects home work - place v)
          (:init (van v) (at v home) (rail home work)) (:goal (at v work)))
        """;

    [Theory]
    [InlineData("(and (van ?v)", "(and (van?v)")]
    [InlineData(" ?", "?")]
    [InlineData("(van", "(van?")]
    [InlineData("(van ", "(van?? ")]
    [InlineData(" - ", " – ")]
    [InlineData(" - ", " -")]
    [InlineData("home", "-1")]
    public void Words_are_those_that_their_author_meant(string old, string replacement) =>
        Assert.Equal(
            new Run(0, "(ride home work v)\n; cost = 1 (unit cost)\n".Replace(old, replacement), ""),
            Run.WithInput(Trip.Replace(old, replacement), "-")
        );
}

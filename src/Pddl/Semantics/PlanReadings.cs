namespace BlocksPlanner.Pddl.Semantics;

/// <summary>
/// Takes steps as a plan file gives them, by name. A step leaves a choice if several actions have its name, or several
/// objects fit its <c>:vars</c>, and a plan is valid if some choices make it so. Invariant: there is one reading for
/// each state that the steps so far may lead to, at its least cost.
/// </summary>
internal sealed class PlanReadings(PlanningTask task, Execution start)
{
    /// <summary>In all readings together.</summary>
    private const int MostFacts = 5_000_000;

    private List<Execution> readings = [start];

    public IReadOnlyList<Execution> All => readings;

    /// <summary>The cheapest reading that meets the goal, or else the cheapest.</summary>
    public Execution Best =>
        readings is [var only] ? only : readings.MinBy(each => (each.UnmetGoals().Any(), each.Cost)) ?? start;

    /// <summary>Takes a step as any of the actions that it fits, or says why none can be taken.</summary>
    /// <exception cref="InputException">The readings are too many.</exception>
    public Failure? Try(Schema[] actions, int[] arguments)
    {
        if (readings is [var only] && actions is [var plain] && plain.Arity == plain.Parameters.Length)
            return only.Try(new ActionCall(plain, arguments));

        var choices = readings.SelectMany(reading => ChoicesIn(reading, actions, arguments)).ToList();
        if (choices is [])
            return FailureOf(actions, arguments);
        if (choices.Count > 1 && choices.Sum(choice => choice.Reading.State.Count + 20L) > MostFacts)
            throw new InputException(
                $"the plan can be read in too many ways: {Words.Quote(actions[0].Spelling)} leaves "
                    + $"{choices.Count:N0} choices. Give each action its own name, and make its :vars parameters"
            )
            {
                Fault = InputFault.PastLimit,
            };
        var next = choices.ConvertAll(choice => choices.Count == 1 ? choice.Reading : choice.Reading.Fork());
        foreach (var (reading, (_, call, change)) in next.Zip(choices))
            reading.Take(call, change);
        readings = next is [_] ? next : [.. next.OrderBy(each => each.Cost).DistinctBy(each => KeyOf(each.State))];
        return null;
    }

    private static string KeyOf(IEnumerable<Fact> facts) =>
        string.Join(';', facts.Order().Select(fact => $"{fact.Predicate} {string.Join(' ', fact.Arguments)}"));

    private IEnumerable<(Execution Reading, ActionCall Call, Change Change)> ChoicesIn(
        Execution reading,
        Schema[] actions,
        int[] arguments
    ) =>
        actions
            .SelectMany(action => reading.ApplicableCalls(action, arguments))
            .Where(call => task.CostOf(call) is not null)
            .OrderBy(task.CostOf)
            .Select(call => (Reading: reading, Call: call, Change: reading.ChangeOf(call)))
            .DistinctBy(choice => (KeyOf(choice.Change.Deleted), KeyOf(choice.Change.Added)));

    private Failure FailureOf(Schema[] actions, int[] arguments)
    {
        var vars = actions[0].Parameters.Skip(actions[0].Arity).Select(variable => variable.Name).ToList();
        string first = (vars is [] ? readings[0].Try(new ActionCall(actions[0], arguments))?.Description : null)
            ?? Words.Printable($"no choice of {Words.List(vars)} lets it be taken");
        return new Failure(actions is [_] ? first : $"{first}, and no other action of this name applies");
    }
}

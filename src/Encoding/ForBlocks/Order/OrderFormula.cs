using BlocksPlanner.Encodings.Cardinality;
using BlocksPlanner.Encodings.Cores;
using BlocksPlanner.Search.Places;
using BlocksPlanner.Search.Theory;

namespace BlocksPlanner.Encodings.ForBlocks.Order;

/// <summary>
/// The clauses of the order encoding. A block's moves are events, and between two it stays in one place. Of a block
/// that moves more often than it has events, the stay before the last is nowhere. So some best plan is a model, in
/// which <see cref="SureCost"/> and the true terms add up to at most its cost. The formula only ever grows.
/// </summary>
internal sealed class OrderFormula
{
    /// <summary>
    /// A block's own variables. <c>Events[i]</c> is its move i + 1, or coincides with <c>Last</c> if it has no more.
    /// <c>Exceeds[i]</c> says that it has more than i moves, and <c>Middles[i]</c> is its place after move i + 1 if
    /// that is not its last.
    /// </summary>
    private sealed record Route(int Block, int Last, Whereabouts Final)
    {
        public List<int> Events { get; } = [];

        public List<Literal> Exceeds { get; } = [];

        public List<Whereabouts> Middles { get; } = [];

        /// <summary>
        /// The last middle stay, which ends with the last move unless there are more than the events.
        /// </summary>
        public Stay? Frontier { get; set; }
    }

    private readonly Layout layout;
    private readonly IClauseSink clauses;
    private readonly Stays stays;
    private readonly OrderedDictionary<int, Route> routes = [];
    private readonly List<(int Block, int Event)> events = [];

    /// <param name="layout">Of a problem that has no conflict with its frozen blocks.</param>
    /// <param name="clauses">Where the clauses go.</param>
    /// <param name="countsDepths">Whether ceilings are <see cref="DepthCounts"/>, and not <see cref="Levels"/>.</param>
    public OrderFormula(Layout layout, IClauseSink clauses, bool countsDepths = false)
    {
        var goal = Tower.WithFrozenBlocks(layout);
        var towers = Tower.AllOf(goal);
        var settled = FindSettled(layout, towers);
        int[] blocks = [.. layout.Problem.AllBlocks.Except(settled)];
        int[] room = [.. layout.Ceilings.Select((ceiling, place) => ceiling - layout.FrozenIn(place))];
        (this.layout, this.clauses, Order) = (layout, clauses, new EventOrder(clauses));
        stays = new Stays(clauses, Order);
        if (layout.CeilingsCanBind)
            stays.Ceilings = countsDepths
                ? new DepthCounts(clauses, stays, blocks, room)
                : new Levels(clauses, stays, [.. room.Select(holds => Math.Min(holds, blocks.Length))]);

        var mustMove = FindMovers(towers, new Destinations(layout.Problem with { Goal = goal }));
        var finals = towers.ConvertAll(tower =>
            (
                Tower: tower with
                {
                    Members = [.. tower.Members.Where(block => !settled.Contains(block))],
                },
                Where: NewFinal(tower)
            )
        );
        foreach (var (tower, where) in finals)
        {
            foreach (var (level, block) in tower.Members.Index())
                AddRoute(block, where, tower.Starts ? level : null, mustMove.Contains(block));
        }
        (SureMoves, SureCost) = (mustMove.Count, mustMove.Sum(block => layout.Problem.PriceOf(block).Once));
        foreach (var route in routes.Values)
            AddInitialOrder(route);
        foreach (var (tower, where) in finals.Where(each => each.Tower.Members is not []))
            AddGoal(tower, where, finals);
        clauses.Name(() => Names(Symbols.ByName(layout.Problem)));
    }

    public EventOrder Order { get; }

    /// <summary>One for each block that must move.</summary>
    public int SureMoves { get; }

    /// <summary>What those cost. Without prices, a move costs 1.</summary>
    public long SureCost { get; }

    /// <summary>The blocks that may move.</summary>
    public IEnumerable<int> Movable => routes.Keys;

    /// <summary>Variables that each cost one more move if true. <see cref="Extend"/> adds to them.</summary>
    public IEnumerable<CostTerm> Terms =>
        from route in routes.Values
        from term in route.Exceeds.Index()
        where term.Item != stays.True
        let price = layout.Problem.PriceOf(route.Block)
        select new CostTerm(term.Item, term.Index == 0 ? price.Once : price.Again);

    /// <summary>Gives a block one more event, and returns the term that says that even that is not enough.</summary>
    public CostTerm Extend(int block)
    {
        var route = routes[block];
        var (start, middle) = (route.Events[^1], route.Middles[^1]);
        int next = NewEvent(route, coincidesUnless: route.Exceeds[^1]);
        stays.Retire(route.Frontier ?? throw new InvalidOperationException());
        stays.Add(new Stay(block, start, next, middle, !stays.True));
        return new(AddFrontier(route, middle), layout.Problem.PriceOf(block).Again);
    }

    /// <summary>The blocks that a model leaves nowhere for a time.</summary>
    public List<int> FindUnplaced(Func<Literal, bool> isTrue) =>
        [.. Movable.Where(block => isTrue(routes[block].Exceeds[^1]))];

    /// <summary>Needs a model that leaves no block unplaced.</summary>
    public List<Shift> ReadPlan(Func<Literal, bool> isTrue) =>
        [
            .. from route in routes.Values
            let count = route.Exceeds.Count(isTrue)
            let places = route
                .Middles.Take(count - 1)
                .Append(route.Final)
                .Select(stay => stay.In(isTrue))
                .Prepend(layout.StartOf(route.Block))
                .ToArray()
            from move in Enumerable.Range(0, count)
            orderby Order.RankOf(move < route.Events.Count ? route.Events[move] : route.Last, isTrue)
            select new Shift(route.Block, places[move], places[move + 1]),
        ];

    private IEnumerable<(Literal, string)> Names(Func<Support, string> name)
    {
        var eventNames = new string[events.Count];
        foreach (var (block, route) in routes)
        {
            eventNames[route.Last] = $"{name(block)}_last";
            foreach (var (index, @event) in route.Events.Index())
                eventNames[@event] = $"{name(block)}_{index + 1}";
            foreach (var (count, exceeds) in route.Exceeds.Index().Where(each => each.Item != stays.True))
                yield return (exceeds, $"{name(block)}_moves_over_{count}");
            foreach (var (index, middle) in route.Middles.Index())
            {
                foreach (var (place, isThere) in middle.Variables.Index())
                    yield return (isThere, $"{name(block)}_{index + 1}_in_{place}");
            }
            foreach (var (place, isThere) in route.Final.Variables.Index())
                yield return (isThere, $"{name(block)}_last_in_{place}");
        }
        for (int second = 0; second < events.Count; second++)
        {
            for (int first = 0; first < second; first++)
                yield return (Order.Before(first, second), $"{eventNames[first]}_before_{eventNames[second]}");
        }
    }

    /// <summary>
    /// The blocks that no plan needs to move: the frozen ones; and, if there are no ceilings, those that start just
    /// where the goal wants them, as the other blocks can make the same moves on top of them.
    /// </summary>
    private static HashSet<int> FindSettled(Layout layout, List<Tower> towers) =>
        [
            .. from tower in towers
            where tower.Starts && tower.Place != Blocks.Anywhere
            let inPlace = tower.Members.AsSpan().CommonPrefixLength(layout.Start[tower.Place])
            from block in tower.Members.Take(layout.CeilingsCanBind ? layout.FrozenIn(tower.Place) : inPlace)
            select block,
        ];

    private HashSet<int> FindMovers(List<Tower> towers, Destinations destinations)
    {
        var elsewhere = towers
            .Where(tower => tower.Place != Blocks.Anywhere)
            .SelectMany(tower => tower.Members.Where(block => layout.StartOf(block) != tower.Place))
            .ToHashSet();
        return
        [
            .. layout.Start.SelectMany(stack =>
                stack.SkipWhile(block => !elsewhere.Contains(block) && !destinations.MustMove(block))
            ),
        ];
    }

    private Whereabouts NewWhereabouts() =>
        new(Blocks.Anywhere, Array.ConvertAll(layout.Start, _ => clauses.NewVariable()));

    private Whereabouts NewFinal(Tower tower)
    {
        if (tower.Place != Blocks.Anywhere)
            return new Whereabouts(tower.Place, []);
        var where = NewWhereabouts();
        clauses.Begin("final place", "A tower ends in exactly one place.");
        clauses.AddExactlyOne(where.Variables);
        return where;
    }

    private void AddRoute(int block, Whereabouts final, int? finalLevel, bool mustMove)
    {
        var route = routes[block] = new Route(block, NewEvent(block), final);
        var (start, moves) = (
            new Whereabouts(layout.StartOf(block), []),
            mustMove ? stays.True : clauses.NewVariable()
        );
        route.Exceeds.Add(moves);
        var isBack = stays.Same(start, final);
        clauses.Begin("rest", "A block that never moves ends where it starts.", premises: 1);
        stays.Require(moves, isBack);
        AddTerm(route, start);
        int first = NewEvent(route, coincidesUnless: route.Exceeds[^1]);
        int level = Array.IndexOf(layout.Start[start.Known], block) - layout.FrozenIn(start.Known);
        stays.Add(new Stay(block, Stay.PlanStart, first, start, !moves) { Level = level });
        stays.Add(new Stay(block, route.Last, Stay.PlanEnd, final, !moves) { Level = finalLevel });
        AddFrontier(route, start);
    }

    private int NewEvent(int block)
    {
        events.Add((block, Order.NewEvent()));
        foreach (var other in routes.Values.Where(other => other.Block != block))
        {
            foreach (var (index, earlier) in other.Events.Index())
                AddCoincidence(earlier, other.Last, other.Exceeds[index + 1], events[^1].Event);
        }
        return events[^1].Event;
    }

    private int NewEvent(Route route, Literal coincidesUnless)
    {
        int next = NewEvent(route.Block);
        clauses.Begin("in turn", "A block's events come in turn, before its last.");
        clauses.Add(Order.Before(next, route.Last));
        if (route.Events is [.., int previous])
            clauses.Add(Order.Before(previous, next));
        foreach (var other in events.Where(other => other.Block != route.Block))
            AddCoincidence(next, route.Last, coincidesUnless, other.Event);
        route.Events.Add(next);
        return next;
    }

    private void AddCoincidence(int @event, int last, Literal hasMore, int other)
    {
        clauses.Begin(
            "spare events",
            "If a block has no move after an event, no other event comes before its last.",
            Axiom.AllButLast
        );
        clauses.Add(hasMore, !Order.Before(@event, other), Order.Before(last, other));
    }

    private Literal AddFrontier(Route route, Whereabouts previous)
    {
        clauses.Begin("one place", "A block that moves again stays in one place until then, not the one it left.");
        var (exists, where) = (route.Exceeds[^1], NewWhereabouts());
        route.Middles.Add(where);
        clauses.Add([!exists, .. where.Variables]);
        clauses.AddAtMostOne(where.Variables);
        foreach (var (place, isThere) in where.Variables.Index())
        {
            clauses.Add(!isThere, exists);
            stays.Require(!isThere, !stays.At(previous, place));
        }
        var term = AddTerm(route, where);
        stays.Add(route.Frontier = new Stay(route.Block, route.Events[^1], route.Last, where, term));
        return term;
    }

    private Literal AddTerm(Route route, Whereabouts from)
    {
        clauses.Begin(
            "further moves",
            "Unless a block moves once more, its last move takes it to another place.",
            Axiom.AllButLast
        );
        var (reaches, term) = (route.Exceeds[^1], clauses.NewVariable());
        route.Exceeds.Add(term);
        stays.Require(!term, reaches);
        for (int place = 0; place < layout.Count; place++)
            stays.Require(term, !reaches, !stays.At(from, place), !stays.At(route.Final, place));
        return term;
    }

    /// <summary>
    /// Blocks that never move have their events from the bottom up, so that in every place the order of the last events
    /// is the order of the final stack.
    /// </summary>
    private void AddInitialOrder(Route route)
    {
        clauses.Begin(
            "initial order",
            "A block leaves after the one on it, and blocks that never move come first.",
            Axiom.AllButLast
        );
        var moves = route.Exceeds[0];
        if (routes.TryGetValue(layout.Problem.Initial.CoverOf(route.Block), out var cover))
        {
            stays.Require(!moves, cover.Exceeds[0]);
            stays.Require(!moves, Order.Before(cover.Events[0], route.Events[0]));
            stays.Require(cover.Exceeds[0], Order.Before(route.Last, cover.Last));
        }
        foreach (var other in routes.Values.Where(other => other != route))
            stays.Require(moves, !other.Exceeds[0], Order.Before(route.Last, other.Events[0]));
    }

    private void AddGoal(Tower tower, Whereabouts where, List<(Tower Tower, Whereabouts Where)> all)
    {
        clauses.Begin("goal", "A tower's blocks arrive in turn, and no other comes between them.", premises: 1);
        int[] arrivals = Array.ConvertAll(tower.Members, block => routes[block].Last);
        foreach (var (lower, upper) in arrivals.Zip(arrivals.Skip(1)))
            clauses.Add(Order.Before(lower, upper));
        foreach (var (other, otherWhere) in all.Where(each => !ReferenceEquals(each.Tower, tower)))
        {
            var apart = !stays.Same(where, otherWhere);
            clauses.Begin(
                "towers apart",
                "Two towers in one place come one after the other, if they may.",
                premises: 1
            );
            var isUnder = other.Members is [int bottom, ..]
                ? Order.Before(routes[bottom].Last, arrivals[0])
                : stays.True;
            var isOver = other.Members is [int first, ..]
                ? Order.Before(arrivals[^1], routes[first].Last)
                : !stays.True;
            stays.Require(apart, tower.Starts || other.Ends ? !stays.True : isUnder, tower.Ends ? !stays.True : isOver);
        }
    }
}

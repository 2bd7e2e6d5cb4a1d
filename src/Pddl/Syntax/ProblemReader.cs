namespace BlocksPlanner.Pddl.Syntax;

/// <summary>Reads a problem against its domain.</summary>
internal sealed class ProblemReader
{
    /// <summary>The most blocks, and some tables, places or arms beside them.</summary>
    private const int MostObjects = InputLimits.MaxBlocks + 1000;

    private static readonly string[] NamesForEquality = ["eq", "equal", "equals"];

    private readonly Definition file;
    private readonly Domain domain;
    private readonly NameResolver names;
    private readonly Remarks remarks;
    private readonly Dictionary<string, int> numbers = [];
    private readonly Dictionary<Fact, int> init = [];
    private readonly Dictionary<Fact, decimal> values = [];
    private List<TypedName> objectList = [];
    private decimal initialCost;

    private ProblemReader(Definition file, Domain domain)
    {
        (this.file, this.domain, remarks) = (file, domain, new Remarks(domain.Remarks));
        var (predicates, functions) = (domain.Predicates.Copy(), domain.Functions.Copy());
        names = new(file, remarks, domain.Types, predicates, functions, FindObject, TypesOf);
    }

    public static PlanningTask Read(Definition problem, Domain domain)
    {
        problem.AllowOnly(":domain", ":requirements", ":objects", ":init", ":goal", ":metric", ":length");
        return new ProblemReader(problem, domain).Read();
    }

    public static string? DomainNameOf(Definition problem) => problem.ItemsOf(":domain").FirstOrDefault().Word;

    /// <summary>The facts and values of the initial state, which some files wrap in an <c>and</c>.</summary>
    public static List<Expression> InitOf(Definition problem) => Expression.ConjunctsOf(problem.ItemsOf(":init"));

    private PlanningTask Read()
    {
        CheckDomainName();
        bool hasMetric = ReadMetric();
        var objects = new Universe(objectList = ReadObjects(), domain.Types);
        CheckForMissingTypes(objects);
        var (initOffset, goalSection) = (file.Section(":init")?.Offset ?? file.Offset, Required(":goal"));
        ReadInit(InitOf(file));
        SupplyEquality(initOffset);
        var conditions = new ConditionReader(names);
        var goal = conditions.ReadRequirements(goalSection.Tail);
        if (goal is [])
            remarks.Warn(file.Source, goalSection.Offset, "the goal asks for nothing, so no action is needed");
        var task = new PlanningTask(domain, file)
        {
            Predicates = names.Predicates,
            Objects = objects,
            ObjectNumbers = numbers,
            Init = init,
            InitOffset = initOffset,
            FunctionValues = values,
            Goal = new Schema("goal", goalSection.Offset, [], conditions.SlotCount, goal, []),
            HasMetric = hasMetric,
            InitialCost = hasMetric ? initialCost : 0,
        };
        new CostCheck(task, names.Functions, remarks).Run();
        string[] formal = [.. Requirements.Compare((domain.Definition, domain.Remarks), (file, remarks))];
        return task with
        {
            Guesses = [.. GuessesOf(task)],
            Warnings =
            [
                .. domain.Definition.Warnings.Concat(domain.Remarks.Warnings),
                .. file.Warnings.Concat(remarks.Warnings),
                .. formal,
            ],
            FormalWarnings = formal,
        };
    }

    /// <summary>A slip in what no plan depends on needs no caveat.</summary>
    private IEnumerable<string> GuessesOf(PlanningTask task)
    {
        var undeclared =
            from each in domain.Remarks.Undeclared.UnionBy(remarks.Undeclared, each => each.Key)
            where task.HasMetric || each.Key.Kind != domain.Functions.Kind
            select each.Value;
        var misfits =
            from symbol in remarks.Misfits
            let predicate = domain.Predicates.Find(symbol.Spelling.ToLowerInvariant())
            where predicate < 0 ? task.HasMetric : task.PredicatesRead.Contains(predicate)
            select $"an argument of the wrong type for {Words.Quote(symbol.Spelling)}";
        return [.. undeclared, .. misfits, .. remarks.Guesses];
    }

    private Expression Required(string key) =>
        file.Section(key) ?? throw file.Source.ErrorAt(file.Offset, $"the section {key} is missing");

    private void CheckDomainName()
    {
        if (DomainNameOf(file) is { } name && name != domain.Definition.Name)
            remarks.Warn(
                file.Source,
                Required(":domain").Offset,
                $"the problem is for domain {Words.Quote($"{Required(":domain").Items[1]}")}, "
                    + $"and is read with {Words.Quote(domain.Definition.Spelling)}"
            );
    }

    /// <summary>
    /// Where no action has a cost, a metric is left over from a template, and the shortest plan is meant.
    /// </summary>
    private bool ReadMetric() =>
        file.Section(":metric") switch
        {
            null or { Tail: [{ Word: "minimize" }, { Word: "total-time" } or { Head: "total-time" }] } => false,
            { Tail: [{ Word: "minimize" }, var measure] } when AmountReader.IsTotalCost(measure) =>
                domain.Actions.Any(action => action.Cost is not null),
            { } other => throw file.ErrorAt(other, "unsupported: the only metric is (:metric minimize (total-cost))"),
        };

    private List<TypedName> ReadObjects()
    {
        var constants = domain.Constants.Select(constant => constant with { Offset = file.Offset });
        var own = names.ReadTypedNames(file.ItemsOf(":objects"));
        var undeclared = domain.NamedObjects.Select(named => new TypedName(
            named.Key,
            $"{named.Value}",
            Definition.Untyped,
            file.Offset
        ));
        var ofNamed = constants.Concat(own).Select(each => each.Name).Where(domain.NamedObjects.ContainsKey);
        foreach (string name in domain.NamedObjects.Keys.Except(ofNamed))
        {
            var use = domain.NamedObjects[name];
            remarks.NoteUndeclared(domain.Definition.Source, use.Offset, "object", $"{use}", () =>
                $"{Words.Quote($"{use}")} is in neither :constants nor :objects, and is taken for an object. "
                + "A variable starts with ?"
            );
        }
        OrderedDictionary<string, TypedName> declared = new(own.Count + domain.Constants.Count);
        foreach (var each in constants.Concat(own).Concat(undeclared))
        {
            if (
                !declared.TryAdd(each.Name, each)
                && each.Types is not [TypeHierarchy.AnyType]
                && !each.Types.SequenceEqual(declared[each.Name].Types)
            )
                throw file.Source.ErrorAt(
                    each.Offset,
                    $"the object {Words.Quote(each.Spelling)} is declared twice, with different types"
                );
            if (declared.Count > MostObjects)
                throw file.Source.ErrorAt(each.Offset, InputLimits.TooManyObjects);
        }
        numbers.EnsureCapacity(declared.Count);
        List<TypedName> objects = new(declared.Count);
        foreach (var each in domain.NamedObjects.Keys.Select(name => declared[name]).Concat(declared.Values))
        {
            if (numbers.TryAdd(each.Name, objects.Count))
                objects.Add(each);
        }
        return objects;
    }

    /// <summary>An object without a type fits no typed parameter, which is seldom what its author meant.</summary>
    private void CheckForMissingTypes(Universe objects)
    {
        var parameters = domain.Actions.SelectMany(action => action.Parameters);
        if (
            objects.All.FirstOrDefault(each => each.Types == Definition.Untyped) is { } untyped
            && parameters.FirstOrDefault(parameter => objects.RangeOf(parameter) is []) is { } unfilled
        )
            remarks.Warn(
                file.Source,
                untyped.Offset,
                $"{Words.Quote(untyped.Spelling)} has no type, and no object has the type "
                    + $"{Words.List(unfilled.Types.Select(Words.Quote), "or")} that an action needs"
            );
    }

    private void ReadInit(List<Expression> parts)
    {
        List<Fact> denied = [];
        init.EnsureCapacity(parts.Count);
        foreach (var part in parts)
        {
            switch (part.Items)
            {
                case [{ Word: "total-cost" }, ..]:
                    break;
                case [{ Word: "=" }, var target, var value] when AmountReader.IsTotalCost(target):
                    initialCost = AmountReader.ReadNumber(file, value);
                    break;
                case [{ Word: "=" }, var target, var value]
                    when names.FindFunction(target) is { IsObjectFluent: true } && !AmountReader.LooksLikeNumber(value):
                    throw names.RefuseFunctionIn(part);
                case [{ Word: "=" }, var target, var value]
                    when target.Word is null || !numbers.ContainsKey(target.Word):
                    ReadValue(target.AsList(), AmountReader.ReadNumber(file, value));
                    break;
                case [{ Word: "at" }, _, { Word: null }]:
                    throw file.Refuse(part, "timed initial literals");
                case [{ Word: "not" }, var atom]:
                    denied.Add(ReadFact(names.ResolvePredicate(atom), atom));
                    break;
                default:
                    AddFact(ReadFact(names.ResolvePredicate(part), part), part.Offset);
                    break;
            }
        }
        // Saying that an atom is false adds nothing, unless it is also said to be true.
        if (denied.FindIndex(init.ContainsKey) is >= 0 and var both)
            throw file.Source.ErrorAt(
                init[denied[both]],
                "the initial state says that this atom is both true and false"
            );
    }

    private void AddFact(Fact fact, int offset)
    {
        if (!domain.Derived.Contains(fact.Predicate))
            init.TryAdd(fact, offset);
        else
            remarks.Warn(
                file.Source,
                offset,
                $"{Words.Quote(names.Predicates[fact.Predicate].Spelling)} is derived: "
                    + "its rule decides where it holds, and not the initial state"
            );
    }

    private void ReadValue(Expression target, decimal value)
    {
        var key = ReadFact(names.Resolve(names.Functions, target), target);
        if (!values.TryAdd(key, value) && values[key] != value)
            throw file.ErrorAt(target, $"{Words.Quote($"{target}")} is given two values");
    }

    private Fact ReadFact(int symbol, Expression atom) => new(symbol, atom.ConvertTail(names.ResolveObject));

    private string[]? TypesOf(string name) => numbers.TryGetValue(name, out int at) ? objectList[at].Types : null;

    private int FindObject(Expression argument) =>
        argument.Word is { } name && numbers.TryGetValue(name, out int number)
            ? number
            : throw file.ErrorAt(
                argument,
                $"{Words.Quote($"{argument}")} is not among the :objects{Spelling.Suggest($"{argument}", numbers.Keys)}"
            );

    /// <summary>Domains older than PDDL's <c>=</c> declare an <c>eq</c> and expect the planner to know it.</summary>
    private void SupplyEquality(int offset)
    {
        foreach (int predicate in NamesForEquality.Select(domain.Predicates.Find).Where(predicate => predicate >= 0))
        {
            var (spelling, arity) = domain.Predicates[predicate];
            if (arity != 2 || !domain.IsStatic(predicate) || init.Keys.Any(fact => fact.Predicate == predicate))
                continue;
            remarks.Warn(file.Source, offset, $"no fact mentions {Words.Quote(spelling)}, so it is read as equality");
            remarks.Guesses.Add($"reading {Words.Quote(spelling)} as equality");
            foreach (int each in numbers.Values)
                init.Add(new Fact(predicate, each, each), offset);
        }
    }
}

namespace BlocksPlanner.Pddl.Syntax;

/// <summary>Reads what an action costs: numbers, functions, and their sums, differences and products.</summary>
internal sealed class AmountReader(NameResolver names, ConditionReader conditions)
{
    public const decimal Largest = 1_000_000_000;

    /// <summary>Each operand nests one call deeper when the amount is worked out.</summary>
    private const int MostOperands = 20;

    public static bool IsTotalCost(Expression expression) =>
        expression is { Word: "total-cost" } or { Items: [{ Word: "total-cost" }] };

    public static bool LooksLikeNumber(Expression word) => word.Word is [(>= '0' and <= '9') or '+' or '-' or '.', ..];

    public static decimal ReadNumber(Definition file, Expression word) =>
        Cost.Parse(word.Word) is { Value: >= -Largest and <= Largest and var number }
            ? number
            : throw file.ErrorAt(
                word,
                $"expected a number of at most {Largest:N0}, with at most {Cost.MostDigits} digits and decimal places, "
                    + $"and found {Words.Quote($"{word}")}"
            );

    public Amount Read(Expression amount) =>
        amount.Items switch
        {
            _ when IsTotalCost(amount) => throw names.File.Refuse(amount, Unsupported.NumericState),
            [] when amount.Word is [not '?', ..] && !LooksLikeNumber(amount) => Read(amount.AsList()),
            [] => new Number(ReadNumber(names.File, amount)),
            [{ Word: "-" }, var operand] => new Arithmetic('-', new Number(0), Read(operand)),
            [{ Word: "+" or "-" or "*" } sign, _, _, ..] and { Length: <= MostOperands } => amount
                .Tail.Select(Read)
                .Aggregate((left, right) => new Arithmetic($"{sign}"[0], left, right)),
            [{ Word: "+" or "-" or "*" or "/" }, ..] => throw names.File.ErrorAt(
                amount,
                "unsupported: a cost is a number, a function, or a sum, difference or product of a few"
            ),
            _ => new FunctionValue(
                names.Resolve(names.Functions, amount),
                amount.ConvertTail(conditions.ReadTerm)
            ),
        };
}

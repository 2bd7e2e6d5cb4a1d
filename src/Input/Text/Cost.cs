using System.Globalization;
using System.Numerics;

namespace BlocksPlanner.Input;

/// <summary>
/// What an action or a plan costs, as its user counts it. Invariant: it is exact. A <see cref="decimal"/> rounds in
/// silence once its 28 digits are full, and a bound that was rounded could pass for a proof. So arithmetic that does
/// not fit is refused, with an <see cref="InputException"/>.
/// </summary>
internal readonly record struct Cost(decimal Value) : IComparable<Cost>
{
    public const int MostDigits = 28;

    private const decimal FinestPerOne = 1e28m;

    /// <summary>The cost of what cannot be done. It stays that when anything is added.</summary>
    public static Cost Infinite { get; } = decimal.MaxValue;

    /// <summary>In multiples of the smallest decimal.</summary>
    private BigInteger Exactly =>
        ((BigInteger)Value * (BigInteger)FinestPerOne) + (BigInteger)((Value - Math.Truncate(Value)) * FinestPerOne);

    public static implicit operator Cost(decimal value) => new(value);

    /// <remarks>A decimal that had to round has fewer places than its operands call for.</remarks>
    public static Cost operator +(Cost left, Cost right)
    {
        if (left == Infinite || right == Infinite)
            return Infinite;
        Cost sum = left.Value + right.Value;
        bool hasAllPlaces = sum.Value.Scale == Math.Max(left.Value.Scale, right.Value.Scale);
        return hasAllPlaces || sum.Exactly == left.Exactly + right.Exactly ? sum : throw Inexact($"{left} + {right}");
    }

    public static Cost operator -(Cost left, Cost right) => left + -right.Value;

    public static Cost operator *(Cost left, Cost right)
    {
        if (Math.Abs((double)left.Value * (double)right.Value) > (double)FinestPerOne)
            throw Inexact($"{left} × {right}");
        Cost product = left.Value * right.Value;
        bool hasAllPlaces = product.Value.Scale == left.Value.Scale + right.Value.Scale;
        return hasAllPlaces || product.Exactly * (BigInteger)FinestPerOne == left.Exactly * right.Exactly
            ? product
            : throw Inexact($"{left} × {right}");
    }

    public static bool operator <(Cost left, Cost right) => left.Value < right.Value;

    public static bool operator >(Cost left, Cost right) => left.Value > right.Value;

    public static bool operator <=(Cost left, Cost right) => left.Value <= right.Value;

    public static bool operator >=(Cost left, Cost right) => left.Value >= right.Value;

    public static Cost Of(Int128 count) =>
        Int128.Abs(count) <= (Int128)FinestPerOne ? (decimal)count : throw Inexact($"{count}");

    public static Cost Min(Cost left, Cost right) => left <= right ? left : right;

    public static Cost Max(Cost left, Cost right) => left >= right ? left : right;

    public static Cost Sum(IEnumerable<Cost> costs) => costs.Aggregate(default(Cost), (sum, each) => sum + each);

    /// <summary>Null if the text is no number, or has digits that would be lost.</summary>
    public static Cost? Parse(string? text) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value)
        && (text.Length < MostDigits && !text.AsSpan().ContainsAny('e', 'E')
            || SignificantDigitsOf(text) == SignificantDigitsOf(Amounts.OfCost(value)))
            ? new Cost(value)
            : null;

    /// <summary>How often a positive cost goes into this one, rounded up.</summary>
    public Int128 CeilingOver(Cost divisor)
    {
        if (divisor == 1)
            return (Int128)Math.Ceiling(Value);
        var count = BigInteger.DivRem(Exactly, divisor.Exactly, out var rest) + (rest > 0 ? 1 : 0);
        return BigInteger.Abs(count) <= (BigInteger)FinestPerOne ? (Int128)count : throw Inexact($"{this} / {divisor}");
    }

    public int CompareTo(Cost other) => Value.CompareTo(other.Value);

    public override string ToString() => Amounts.OfCost(Value);

    private static string SignificantDigitsOf(string number) =>
        string.Concat(number.Split('e', 'E')[0].Where(char.IsAsciiDigit)).Trim('0');

    private static InputException Inexact(string calculation) =>
        new Obstacle($"the costs have too many digits: {calculation} needs more than {MostDigits}. Round them")
            .ToRefusal();
}

using AdrcPlc.Runtime.Text;

namespace AdrcPlc.Runtime.Authoring;

/// <summary>The values that a parameter may take. NaN is in no range.</summary>
public sealed class ValueRange
{
    private readonly Func<double, bool> _contains;
    private readonly string _description;

    private ValueRange(string description, Func<double, bool> contains) =>
        (_description, _contains) = (description, contains);

    /// <summary>Any finite number.</summary>
    public static ValueRange Finite { get; } = new("finite", double.IsFinite);

    /// <summary>Finite and above zero.</summary>
    public static ValueRange Positive { get; } = new("finite and above 0", x => x > 0 && double.IsFinite(x));

    /// <summary>Finite, and zero or above.</summary>
    public static ValueRange NotNegative { get; } = new("finite and 0 or above", x => x >= 0 && double.IsFinite(x));

    /// <summary>Finite and not zero.</summary>
    public static ValueRange NotZero { get; } = new("finite and not 0", x => x != 0 && double.IsFinite(x));

    /// <summary>A lower limit: finite, or minus infinity for none.</summary>
    public static ValueRange LowerLimit { get; } = new("a number or -inf", x => x < double.PositiveInfinity);

    /// <summary>A rate limit: above zero, or infinity for none.</summary>
    public static ValueRange RateLimit { get; } = new("above 0 or inf", x => x > 0);

    /// <summary>The parameter that this one may not fall below.</summary>
    internal string? Floor { get; private init; }

    /// <summary>An upper limit: finite, or infinity for none, and never below the parameter that is named.</summary>
    public static ValueRange UpperLimit(string lowerLimit) =>
        new($"a number or inf, not below {lowerLimit}", x => x > double.NegativeInfinity) { Floor = lowerLimit };

    /// <summary>From one number to another, both included.</summary>
    public static ValueRange Between(double min, double max) =>
        new($"from {Show.Number(min, 15)} to {Show.Number(max, 15)}", x => x >= min && x <= max);

    /// <summary>The range in words.</summary>
    public override string ToString() => _description;

    internal bool Contains(double value) => _contains(value);
}

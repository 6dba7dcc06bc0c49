using static AdrcPlc.Tests.Support.Diagrams;

namespace AdrcPlc.Tests.Runtime;

internal sealed class ExpressionTests
{
    [TestCase("1 + 2 * 3", 7)]
    [TestCase("(1 + 2) * 3", 9)]
    [TestCase("10 - 4 - 3", 3)]
    [TestCase("24 / 4 / 2", 3)]
    [TestCase("-2 ** 2", -4)]
    [TestCase("2 ** -1", 0.5)]
    [TestCase("2 ** 3 ** 2", 64)]
    [TestCase("2 * 3 ** 2", 18)]
    [TestCase("1 - -1", 2)]
    [TestCase("-7 MOD 4", -3)]
    [TestCase("1 + 7 mod 4 * 2", 7)]
    [TestCase("TRUE OR TRUE AND FALSE", 1)]
    [TestCase("TRUE OR TRUE XOR TRUE", 1)]
    [TestCase("TRUE XOR TRUE AND FALSE", 1)]
    [TestCase("NOT FALSE AND FALSE", 0)]
    [TestCase("1 < 2 = 3 < 4", 1)]
    [TestCase("2 <= 2 AND 2 >= 2 AND NOT (2 > 2) AND 1 <> 2", 1)]
    [TestCase("ABS(-2) + SQRT(9) + TRUNC(-1.7)", 4)]
    [TestCase("LN(EXP(2)) + LOG(1000)", 5)]
    [TestCase("SIN(2 * ATAN(1)) + COS(0) + TAN(ATAN(3))", 5)]
    [TestCase("MIN(3, 1, 2) + max(3, 5, 4)", 6)]
    [TestCase("LIMIT(0, 7, 5) + LIMIT(1, -7, 5)", 6)]
    [TestCase("SEL(FALSE, 1, 2) + SEL(TRUE, 10, 20)", 21)]
    [TestCase("MUX(2, 10, 20, 30)", 30)]
    [TestCase("MUX(1, FALSE, TRUE)", 1)]
    [TestCase("MUX(5, TRUE, TRUE)", 0)]
    [TestCase("BOOL_TO_REAL(2 > 1) * 5", 5)]
    [TestCase("GOOD(1) AND NOT GOOD(NaN) AND NOT GOOD(-inf)", 1)]
    [TestCase("NaN < 1 OR NaN >= 1 OR NaN = NaN", 0)]
    [TestCase("NaN <> NaN", 1)]
    [TestCase("SEL(TRUE, NaN, 2)", 2)]
    [TestCase("1_000 + .5 + 2. + 1E2", 1102.5)]
    [TestCase("-.inf", double.NegativeInfinity)]
    public void Evaluates(string expression, double expected) =>
        Assert.That(ValueOf(expression), Is.EqualTo(expected).Within(1e-12));

    [TestCase("NaN * 0")]
    [TestCase("NaN ** 0")]
    [TestCase("1 ** NaN")]
    [TestCase("MIN(1, NaN)")]
    [TestCase("MAX(NaN, 1)")]
    [TestCase("LIMIT(0, NaN, 1)")]
    [TestCase("LIMIT(NaN, 0, 1)")]
    [TestCase("LIMIT(0, 0, NaN)")]
    [TestCase("MUX(2, 1, 2)")]
    [TestCase("MUX(-1, 1, 2)")]
    [TestCase("MUX(0.5, 1, 2)")]
    [TestCase("MUX(NaN, 1, 2)")]
    public void GivesNaN(string expression) => Assert.That(ValueOf(expression), Is.NaN);

    [TestCase("2ms", 0.002)]
    [TestCase("10us", 0.00001)]
    [TestCase("10 \u00B5s", 0.00001)]
    [TestCase("10\u03BCs", 0.00001)]
    [TestCase("10 \u039CS", 0.00001)]
    [TestCase("60.51MS", 0.06051)]
    [TestCase("1.5 s", 1.5)]
    [TestCase("5min", 300)]
    [TestCase("2h", 7200)]
    [TestCase("1e3ns", 0.000001)]
    [TestCase("T#1m30s", 90)]
    [TestCase("t#1.5s", 1.5)]
    [TestCase("TIME#1h_30m", 5400)]
    [TestCase("T#100s12ms", 100.012)]
    [TestCase("LTIME#1d5us", 86400.000005)]
    [TestCase("T#-2s", -2)]
    public void ReadsADurationToTheBit(string literal, double seconds) =>
        Assert.That(ValueOf(literal), Is.EqualTo(seconds));

    [TestCase("1 +", 4, "expected a number, a name or '(', but found the end")]
    [TestCase("(1 + 2", 7, "expected ')'")]
    [TestCase("1 2", 3, "expected an operator, but found '2'")]
    [TestCase("2 * 1,5", 5, "'1,5' has a decimal comma; write a point, as in 1.5")]
    [TestCase("ABS(1,5)", 1, "ABS takes 1 argument, not 2")]
    [TestCase("MIN(1)", 1, "MIN takes at least 2 arguments, not 1")]
    [TestCase("SQR(4)", 1, "there is no function 'SQR'; did you mean 'SQRT'?")]
    [TestCase("1 == 1", 3, "Structured Text has no '=='; write '='")]
    [TestCase("2 ^ 3", 3, "write '**'")]
    [TestCase("1 ? 2", 3, "unexpected '?'")]
    [TestCase("5m", 2, "'m' is no unit of time")]
    [TestCase("250 V", 5, "other numbers take none")]
    [TestCase("1e999", 1, "too large")]
    [TestCase("1e30 s", 1, "too large")]
    [TestCase("T#", 1, "is no duration")]
    [TestCase("T#5m68s", 1, "only its first part may exceed")]
    [TestCase("T#4ms13d", 1, "from large to small")]
    [TestCase("T#1.5m10s", 1, "only its last part may have a fraction")]
    [TestCase("PREV(1 + 1)", 1, "PREV takes one name")]
    [TestCase("1 + TRUE", 5, "'+' needs a REAL here, not a BOOL; convert it with BOOL_TO_REAL")]
    [TestCase("TRUE AND 1", 10, "'AND' needs a BOOL here, not a REAL; write true or false")]
    [TestCase("SEL(TRUE, 1, FALSE)", 14, "'SEL' needs a REAL here")]
    [TestCase("1 < 2 < 3", 3, "'<' needs a REAL here")]
    public void ReportsAFaultAtItsColumn(string expression, int column, string cause) =>
        Assert.That(
            FaultsIn(File(expression)).Single(), Does.StartWith($"t.yaml:3:{5 + column}: error: ").And.Contain(cause));

    [TestCase("(", ")")]
    [TestCase("ABS(", ")")]
    [TestCase("-", "")]
    [TestCase("1+", "")]
    public void RefusesNestingPastTheLimit(string open, string close)
    {
        string Nested(int depth) =>
            string.Concat(Enumerable.Repeat(open, depth).Append("1").Concat(Enumerable.Repeat(close, depth)));

        Assert.That(ValueOf(Nested(250)), Is.GreaterThan(0));
        Assert.That(FaultsIn(File(Nested(15_000))).Single(), Does.Contain("nested more than 256 deep"));
    }

    [Test]
    public void ANameIsAFunctionOnlyBeforeABracket()
    {
        var simulation = Simulate("""
            cycle: 1s
            blocks:
              limit: 7
              time: 2
              x: LIMIT(0, limit, 5) + time * TIME()
            scenario: { duration: 3s }
            """);

        Assert.That(simulation.Trace("x"), Is.EqualTo([5, 7, 9]));
    }

    private static string File(string expression) =>
        $"cycle: 1s\nblocks:\n  x: {expression}\nscenario: {{ duration: 1s }}";

    private static double ValueOf(string expression) => Simulate(File(expression)).Trace("x")[0];
}

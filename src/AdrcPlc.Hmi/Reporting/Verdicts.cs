using AdrcPlc.Runtime.Simulating;
using AdrcPlc.Runtime.Text;

namespace AdrcPlc.Hmi.Reporting;

/// <summary>How a scenario's expectations have fared, in words.</summary>
internal sealed class Verdicts(IReadOnlyList<ExpectationCheck> checks, long cycle)
{
    public string Outcome => checks.Count == 0
        ? "No expectations"
        : "Expectations: " + string.Join(", ",
            from check in checks
            group check by check.Verdict into alike
            orderby alike.Key
            select $"{Show.Count(alike.Count())} {Word(alike.Key)}");

    public Table Table =>
        new("Expectations", ["verdict", "that", "from", "to", "first failure"], [.. checks.Select(RowOf)]);

    public static string Word(Verdict verdict) => verdict.ToString().ToLowerInvariant();

    private string Time(long scans) => Show.Time(scans * cycle);

    private Row RowOf(ExpectationCheck check)
    {
        var (that, first, end) = check.Expectation;
        var values = check.ValuesAtFailure.Select(
            operand => $", {operand.Name} = {Show.Value(operand.Value, operand.Type)}");
        var failure = check.FailedInScan is { } scan ? $"at {Time(scan)}{string.Concat(values)}" : "";
        var hasFailed = check.Verdict == Verdict.Failed;
        var verdict = hasFailed ? "FAILED" : Word(check.Verdict);
        return new Row(verdict, Show.OneLine(that.Text), Time(first), end == long.MaxValue ? "" : Time(end), failure)
        {
            IsFailure = hasFailed,
        };
    }
}

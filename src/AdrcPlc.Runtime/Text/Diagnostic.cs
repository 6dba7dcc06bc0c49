namespace AdrcPlc.Runtime.Text;

internal enum Severity
{
    Warning,
    Error,
}

internal sealed record Diagnostic(Severity Severity, Place Place, string Message)
{
    public override string ToString() =>
        Show.OneLine($"{Place}: {(Severity == Severity.Error ? "error" : "warning")}: {Message}");
}

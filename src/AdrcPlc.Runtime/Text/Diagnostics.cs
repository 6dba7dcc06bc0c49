namespace AdrcPlc.Runtime.Text;

/// <summary>Collects faults, so that a user sees all of them at once.</summary>
internal sealed class Diagnostics
{
    private readonly HashSet<Diagnostic> _seen = [];
    private readonly List<Diagnostic> _all = [];
    private int _suggestions;

    public int ErrorCount { get; private set; }

    /// <summary>
    /// The instance that is being read. A line of a type is that of every instance, so faults name it.
    /// </summary>
    public string? Context { get; set; }

    public IReadOnlyList<Diagnostic> All => _all;

    public IReadOnlyList<string> Warnings =>
        [.. InReadingOrder().Where(d => d.Severity == Severity.Warning).Select(d => d.ToString())];

    public void Error(Place place, string message) => Add(new Diagnostic(Severity.Error, place, message));

    public void Warn(Place place, string message) => Add(new Diagnostic(Severity.Warning, place, message));

    public void Add(Diagnostic diagnostic)
    {
        if (Context is not null && !diagnostic.Message.Contains($"'{Context}", StringComparison.Ordinal))
            diagnostic = diagnostic with { Message = $"in '{Context}': {diagnostic.Message}" };

        // An alias repeats its anchor's faults, at the anchor's place.
        if (_seen.Add(diagnostic))
            _all.Add(diagnostic);
        if (diagnostic.Severity == Severity.Error && ++ErrorCount == Limits.Errors)
        {
            var givingUp = diagnostic with { Message = $"stopping after {Limits.Errors} errors" };
            throw new DiagramException(InReadingOrder().Append(givingUp));
        }
    }

    /// <summary>
    /// "; did you mean 'x'?", or null. Each search reads every name, so only the first faults get one.
    /// </summary>
    public string? Suggestion(string typed, IEnumerable<string> known) =>
        ++_suggestions <= Limits.Suggestions ? Spelling.Suggestion(typed, known) : null;

    public void ThrowIfErrors()
    {
        if (ErrorCount > 0)
            throw new DiagramException(InReadingOrder());
    }

    private IEnumerable<Diagnostic> InReadingOrder() =>
        _all.GroupBy(d => d.Place.Source)
            .SelectMany(source => source.OrderBy(d => d.Place.Line).ThenBy(d => d.Place.Column));
}

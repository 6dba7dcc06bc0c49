using AdrcPlc.Runtime.Text;

namespace AdrcPlc.Runtime;

/// <summary>A diagram cannot be used. The message lists every fault, one a line, each with its place.</summary>
public sealed class DiagramException : Exception
{
    internal DiagramException(IEnumerable<Diagnostic> diagnostics)
        : base(string.Join(Environment.NewLine, diagnostics))
    {
    }

    internal DiagramException(Place place, string message)
        : this([new Diagnostic(Severity.Error, place, message)])
    {
    }
}

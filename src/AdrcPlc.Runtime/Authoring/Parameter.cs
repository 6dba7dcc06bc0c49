namespace AdrcPlc.Runtime.Authoring;

/// <summary>A REAL input with a range. The block never sees a value outside it.</summary>
public sealed class Parameter
{
    internal Parameter(Pin pin, Cell source, bool isWired) => (Pin, Source, IsWired) = (pin, source, isWired);

    /// <summary>
    /// The last good value. NaN until there has been one, and where an optional parameter is left out.
    /// </summary>
    public double Value { get; internal set; } = double.NaN;

    internal Pin Pin { get; }

    /// <summary>What is on the pin, good or not.</summary>
    internal Cell Source { get; }

    internal bool IsWired { get; set; }

    internal bool IsInRange => Pin.Range!.Contains(Source.Value) || (!IsWired && double.IsNaN(Source.Value));
}

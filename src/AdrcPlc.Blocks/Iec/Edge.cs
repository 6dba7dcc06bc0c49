namespace AdrcPlc.Blocks.Iec;

/// <summary>The memory of a BOOL from one scan to the next. It starts false.</summary>
internal struct Edge
{
    private bool _was;

    /// <summary>Once a scan.</summary>
    public bool Rises(bool value) => Changes(value) && value;

    /// <summary>Once a scan.</summary>
    public bool Falls(bool value) => Changes(value) && !value;

    private bool Changes(bool value)
    {
        var changes = value != _was;
        _was = value;
        return changes;
    }
}

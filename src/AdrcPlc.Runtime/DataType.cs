namespace AdrcPlc.Runtime;

/// <summary>The type of a signal. Both are stored as a double; a BOOL is 0 or 1.</summary>
internal enum DataType
{
    Real,
    Bool,
}

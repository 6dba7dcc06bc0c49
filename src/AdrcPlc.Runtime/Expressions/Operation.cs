namespace AdrcPlc.Runtime.Expressions;

/// <summary>An operator or function of Structured Text: its signature and its meaning.</summary>
/// <param name="Name">As it is written.</param>
/// <param name="Result">Null stands for "any type, but the same wherever null stands".</param>
/// <param name="Parameters">Likewise.</param>
/// <param name="Build">Makes what computes it from the arguments.</param>
internal sealed record Operation(
    string Name, DataType? Result, DataType?[] Parameters, Func<Term[], Func<double>> Build)
{
    /// <summary>Whether the last parameter may repeat.</summary>
    public bool IsExtensible { get; init; }

    /// <summary>For an operator between two operands: the higher, the tighter it binds.</summary>
    public int Precedence { get; init; }

    public DataType? ParameterAt(int index) => Parameters[Math.Min(index, Parameters.Length - 1)];
}

using AdrcPlc.Runtime.Text;

namespace AdrcPlc.Runtime.Expressions;

/// <summary>
/// Checks the types in one formula. Null is the type of what is already reported, and fits everything.
/// </summary>
internal sealed class TypeChecker(Formula formula, Func<Name, DataType?> typeOfName, Diagnostics diagnostics)
{
    /// <summary>The formula's type, or null if it has a fault.</summary>
    /// <param name="expected">The type that it must have, if any.</param>
    /// <param name="user">What expects that type, for the message.</param>
    public DataType? Check(DataType? expected, string user)
    {
        var errors = diagnostics.ErrorCount;
        var type = TypeOf(formula.Root);
        if (expected is { } wanted && type is { } found && wanted != found)
        {
            var mismatch =
                $"{user} takes a {Show.Type(wanted)}, but {Show.Quote(formula.Text)} is a {Show.Type(found)}";
            diagnostics.Error(formula.Place, mismatch + HowToConvert(formula.Root, wanted));
        }

        return diagnostics.ErrorCount == errors ? type : null;
    }

    private static string HowToConvert(Expression expression, DataType wanted) =>
        wanted == DataType.Real ? "; convert it with BOOL_TO_REAL"
        : expression is Literal ? "; write true or false"
        : "; compare it, as in (x > 0)";

    private DataType? TypeOf(Expression expression) => expression switch
    {
        Literal literal => literal.Type,
        Name name => typeOfName(name),
        Call call => TypeOf(call),
        _ => DataType.Real,
    };

    private DataType? TypeOf(Call call)
    {
        var operation = call.Operation;
        DataType? common = null;
        foreach (var (index, argument) in call.Arguments.Index())
        {
            var found = TypeOf(argument);
            var wanted = operation.ParameterAt(index) ?? (common ??= found);
            if (found is not null && wanted is not null && found != wanted)
            {
                diagnostics.Error(
                    formula.PlaceOf(argument),
                    $"'{operation.Name}' needs a {Show.Type(wanted.Value)} here, not a {Show.Type(found.Value)}"
                    + HowToConvert(argument, wanted.Value));
            }
        }

        return call.Type ??= common;
    }
}

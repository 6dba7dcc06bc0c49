using AdrcPlc.Runtime.Expressions;
using AdrcPlc.Runtime.Model;

namespace AdrcPlc.Runtime.Compiling;

/// <summary>
/// Gives a type to each input, output and named signal that has none stated. Through PREV they may depend on each
/// other in a circle, so types spread from wherever they are plain, without recursion.
/// </summary>
internal static class TypeInference
{
    public static void Run(NameTable names)
    {
        var untyped = names.Elements.Where(element => element is Terminal or Signal && element.Type is null).ToList();
        var followers = new List<(Element Leader, Element Follower)>();
        var typed = new Queue<Element>();
        foreach (var element in untyped)
        {
            foreach (var part in element.Wires.SelectMany(wire => PartsThatDecideType(wire.Formula.Root)))
            {
                var address = part is Name name ? names.Find(name.Text) : null;
                element.Type ??= part switch
                {
                    Literal literal => literal.Type,
                    Call call => call.Operation.Result,
                    Name => address?.Type,
                    _ => DataType.Real,
                };
                if (address is { Type: null, Element: var leader })
                    followers.Add((leader, element));
            }

            if (element.Type is not null)
                typed.Enqueue(element);
        }

        Spread(typed, followers.ToLookup(pair => pair.Leader, pair => pair.Follower));

        // What is left only copies itself, or an unknown name that is reported elsewhere.
        foreach (var element in untyped.Where(element => element.Wires.All(wire => AreKnown(wire.Formula, names))))
            element.Type ??= DataType.Real;
    }

    private static void Spread(Queue<Element> typed, ILookup<Element, Element> followers)
    {
        while (typed.TryDequeue(out var leader))
        {
            foreach (var follower in followers[leader].Where(follower => follower.Type is null))
            {
                follower.Type = leader.Type;
                typed.Enqueue(follower);
            }
        }
    }

    private static bool AreKnown(Formula formula, NameTable names) =>
        formula.Names.All(name => names.Find(name.Text) is { Element: not FaultyElement });

    // SEL and MUX have the type of what they choose from.
    private static IEnumerable<Expression> PartsThatDecideType(Expression expression) =>
        expression is Call { Operation.Result: null } choice
            ? choice.Arguments.Where((_, index) => choice.Operation.ParameterAt(index) is null)
            .SelectMany(PartsThatDecideType)
            : [expression];
}

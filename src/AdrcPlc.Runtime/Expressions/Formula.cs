using AdrcPlc.Runtime.Loading;
using AdrcPlc.Runtime.Text;

namespace AdrcPlc.Runtime.Expressions;

/// <summary>An expression together with the place in the file that it came from.</summary>
internal sealed class Formula
{
    private readonly Scalar _source;
    private readonly List<Name> _names = [];
    private bool _readsTime;

    /// <exception cref="SyntaxException">The text is no expression.</exception>
    public Formula(Scalar source)
    {
        _source = source;
        Root = ExpressionParser.Parse(Text);
        Survey(Root);
    }

    public Expression Root { get; }

    public string Text => _source.Text ?? "";

    public Place Place => _source.Place;

    public IReadOnlyList<Name> Names => _names;

    public bool IsLiteral => Root is Literal;

    public bool IsConstant => _names.Count == 0 && !_readsTime;

    /// <summary>The name, if the formula is that and nothing more.</summary>
    public Name? BareName => Root is Name { IsPrevious: false } name ? name : null;

    /// <summary>The value if it is the same in every scan, else NaN.</summary>
    public double ConstantValue => IsConstant ? Build(_ => () => double.NaN)() : double.NaN;

    public Place PlaceOf(Expression part) => _source.PlaceOf(part.Index);

    /// <param name="read">Gives the term for a name or for TIME().</param>
    public Term Build(Func<Expression, Term> read)
    {
        return TermOf(Root);

        Term TermOf(Expression expression) => expression switch
        {
            Literal { Value: var value } => () => value,
            Call { Operation.Result: null, Type: DataType.Bool } choice => FalseForNaN(Apply(choice)),
            Call call => Apply(call),
            _ => read(expression),
        };

        Term Apply(Call call) => call.Operation.Build(Array.ConvertAll(call.Arguments, TermOf));

        // A MUX that is out of range gives NaN, and a BOOL has no such value.
        static Term FalseForNaN(Term term) => () => term() > 0 ? 1 : 0;
    }

    private void Survey(Expression expression)
    {
        if (expression is Name name)
            _names.Add(name);
        else if (expression is Call call)
            Array.ForEach(call.Arguments, Survey);
        _readsTime |= expression is ScanTime;
    }
}

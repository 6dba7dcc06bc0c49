using YamlDotNet.Core;
using YamlDotNet.Core.Tokens;

namespace AdrcPlc.Runtime.Loading;

/// <summary>
/// Lets a comma be looked at twice. YamlDotNet 18's parser does so after an anchored value inside braces, its own
/// scanner then skips it, and <c>{ min: &amp;low 0, max: 5 }</c> is refused.
/// </summary>
internal sealed class SteadyScanner(IScanner inner) : IScanner
{
    private bool _hasUnconsumed;

    public Mark CurrentPosition => inner.CurrentPosition;

    public Token? Current => inner.Current;

    public bool MoveNext()
    {
        if (_hasUnconsumed)
            ConsumeCurrent();
        return MoveNextWithoutConsuming();
    }

    public bool MoveNextWithoutConsuming() =>
        _hasUnconsumed = (_hasUnconsumed && Current is FlowEntry) || inner.MoveNextWithoutConsuming();

    public void ConsumeCurrent()
    {
        _hasUnconsumed = false;
        inner.ConsumeCurrent();
    }
}

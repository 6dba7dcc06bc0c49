using AdrcPlc.Runtime.Expressions;
using AdrcPlc.Runtime.Model;
using AdrcPlc.Runtime.Text;

namespace AdrcPlc.Runtime.Compiling;

/// <summary>Reads the entries of <c>loops</c>, in the file and in its types.</summary>
internal sealed class LoopReader(NameTable names, Diagnostics diagnostics)
{
    public static readonly string[] Keys = ["pv", "sp", "op", "auto", "manual"];

    public List<Loop> ReadAll(Field? section, IEnumerable<(Field Field, Scope Scope)> ofInstances)
    {
        var own = (section?.Entries() ?? []).Select(field => Read(field, scope: null));
        var loops = own.Concat(ofInstances.Select(each => Read(each.Field, each.Scope))).OfType<Loop>().ToList();
        var byName = loops.GroupBy(loop => loop.Name, StringComparer.OrdinalIgnoreCase);
        foreach (var twins in byName.Where(alike => alike.Count() > 1))
            diagnostics.Error(twins.First().Pv.Place, $"there are two loops called {Show.Quote(twins.Key)}");
        return loops;
    }

    public Loop? Read(Field field, Scope? scope)
    {
        var name = Show.OneLine(scope?.FullName(field.Key) ?? field.Key);
        if (field.Section($"loop {Show.Quote(name)}")?.Allow(Keys) is not { } keys)
            return null;

        diagnostics.Context = scope?.Instance.Name;
        var pv = ReadPart(keys.Required("pv", "the measurement"), DataType.Real);
        var op = ReadPart(keys.Required("op", "the output"), null);
        var (sp, auto) = (ReadPart(keys["sp"], DataType.Real), ReadPart(keys["auto"], DataType.Bool));
        var manual = ReadPart(keys["manual"], DataType.Real);
        diagnostics.Context = null;
        return pv is null || op is null ? null : new Loop(name, pv, sp, op, auto, manual);
    }

    private Formula? ReadPart(Field? part, DataType? type)
    {
        var formula = new WireChecker(names, diagnostics).Watcher(part, type);
        if (formula is not null)
            new InstanceWiring(names, diagnostics).PutIn(formula);
        return formula;
    }
}

using AdrcPlc.Runtime.Model;
using AdrcPlc.Runtime.Text;

namespace AdrcPlc.Runtime.Compiling;

/// <summary>Orders elements so that each runs after what it reads, and reports cycles.</summary>
internal static class ExecutionOrder
{
    private const int LongestPathShown = 24;

    // Depth first, so that one loop's blocks run together; with a stack of its own, since a chain may be very long.
    public static List<Element> Sort(NameTable names, Diagnostics diagnostics)
    {
        var flow = new DataFlow(names);
        List<Element> order = [];
        HashSet<Element> visited = [], inReportedCycle = [];
        Dictionary<Element, int> indexInPath = [];
        List<(Element Element, Queue<Element> Waiting)> path = [];

        foreach (var start in names.Elements.Where(element => element is not Input)
            .OrderBy(element => element is not Output))
        {
            Enter(start);
            while (path is [.., var (element, waiting)])
            {
                if (waiting.TryDequeue(out var source))
                {
                    if (indexInPath.TryGetValue(source, out var index) && !inReportedCycle.Contains(source))
                        ReportCycle([.. path[index..].Select(step => step.Element)]);
                    Enter(source);
                    continue;
                }

                order.Add(element);
                indexInPath.Remove(element);
                path.RemoveAt(path.Count - 1);
            }
        }

        return order;

        void Enter(Element element)
        {
            if (!visited.Add(element))
                return;
            indexInPath[element] = path.Count;
            path.Add((element, new Queue<Element>(flow.Prerequisites(element))));
        }

        void ReportCycle(List<Element> readers)
        {
            inReportedCycle.UnionWith(readers);
            var downstream = readers.AsEnumerable().Reverse().Prepend(readers[0]).Select(e => e.Name).ToList();
            if (downstream.Count > LongestPathShown)
                downstream = [.. downstream[..(LongestPathShown - 1)], "...", downstream[^1]];
            diagnostics.Error(
                readers[0].Place,
                $"the wires form a cycle: {string.Join(" -> ", downstream)}; read one of these through PREV(name)");
        }
    }
}
